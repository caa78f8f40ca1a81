import { expect, test } from 'vitest';
import { IMAGES } from '../support/stacks';
import { cli, folderWith } from './support';

const stackWith = (more) => folderWith({ 'stack.json': { name: 'shop', platforms: { aws: {} }, ...more } });
const api = (more = {}) => ({ type: 'function', image: IMAGES, permissions: 'backend', ...more });

test('who-can keeps those who can apart from those who may', () => {
  const binding = {
    resource: { resources: ['${resourceCloudId}/*'], condition: { Bool: { 'aws:ViaAWSService': 'true' } } },
  };
  const cwd = stackWith({
    resources: { logs: { type: 'storage' } },
    permissionSets: [{ id: 'logs/some', platforms: { aws: { grant: { actions: ['s3:GetObject'] }, binding } } }],
    permissions: { a: { logs: ['logs/some'] }, b: { logs: ['storage/data-read'] } },
  });
  expect(cli(cwd, 'who-can read logs').stdout).toContain('Who can read "logs": b; perhaps also a\n');
});

test('check gives a remedy once for all the findings that it mends', () => {
  const resources = { one: api({ ingress: 'public' }), two: api({ ingress: 'public' }) };
  const cwd = stackWith({ resources, permissions: { backend: { '*': ['function/execute'] } } });
  const { stdout } = cli(cwd, 'check');
  expect(stdout.match(/public-access/g)).toHaveLength(2);
  expect(stdout.match(/For each of these 2/g)).toHaveLength(1);
});

test('plan says a repeated warning once, with its subjects', () => {
  const fromRegistry = api({ image: { registry: 'images', tag: '1' } });
  const resources = {
    images: { type: 'artifact-registry' },
    one: fromRegistry,
    two: fromRegistry,
    three: fromRegistry,
  };
  const cwd = stackWith({ resources, permissions: { backend: { '*': ['function/execute'] } } });
  const text = cli(cwd, 'plan').stdout.replace(/\s+/g, ' ');
  expect(text.match(/will still be empty/g)).toHaveLength(1);
  expect(text).toMatch(
    /Resource "one" takes .* The same goes for "\w+" \(stack.json:.+?\), "\w+" \(stack.json:.+?\)\./,
  );
});

test('check warns of what only the split stack would refuse', () => {
  const cwd = stackWith({
    platforms: {
      gcp: {
        project: 'my-project',
        region: 'europe-west1',
        manager: { serviceAccount: 'manager@vendor-project.iam.gserviceaccount.com' },
      },
    },
    resources: { api: api({ lifecycle: 'live', ingress: 'public' }) },
    permissions: { backend: {} },
  });
  const [refusal] = cli(cwd, 'plan --part setup --json').json().diagnostics;
  const { findings } = cli(cwd, 'check --json').json();
  expect(findings).toContainEqual(expect.objectContaining({ code: refusal.code, severity: 'warning' }));
});

test('progress is shown on a terminal alone, and is erased', () => {
  const cwd = stackWith({ resources: { logs: { type: 'storage' } } });
  const { stderr } = cli(cwd, 'check', { isTTY: true });
  expect(stderr).toContain('Compiling for AWS...');
  expect(stderr).toMatch(/\r +\r$/);
  expect(cli(cwd, 'check').stderr).toBe('');
});

test("an entry that does not apply is noted for a set of one's own, and not for a built-in one", () => {
  const binding = { stack: { resources: ['arn:aws:s3:::shop-${managingAccountId}'] } };
  const own = {
    id: 'own/list',
    platforms: { aws: { onlyWith: ['managingAccountId'], grant: { actions: ['s3:ListBucket'] }, binding } },
  };
  const cwd = stackWith({
    resources: { api: api() },
    permissionSets: [own],
    permissions: { backend: { '*': ['own/list', 'function/management'] } },
  });
  const { diagnostics } = cli(cwd, 'plan --json').json().stacks[0];
  expect(diagnostics.filter(({ code }) => code === 'entry-skipped').map(({ set }) => set)).toEqual(['own/list']);
});

test('who-can does not leave it at "nobody" when another action has the same effect', () => {
  const cwd = stackWith({
    resources: { orders: { type: 'kv' } },
    permissions: { intake: { orders: ['kv/data-write'] } },
  });
  expect(cli(cwd, 'who-can read orders')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/same effect\s+- "intake" can use dynamodb:\w+ on "orders"/),
  });
});

test('an answer names the option behind a derived grant, and a "no" points to indirect access', () => {
  const resources = { logs: { type: 'storage', notify: [{ on: 'created', queue: 'jobs' }] }, jobs: { type: 'queue' } };
  const cwd = stackWith({ resources, permissions: { a: { logs: ['storage/data-write'] } } });
  expect(cli(cwd, 'who-can send jobs').stdout).toContain('from the option notify of "logs" (stack.json:');
  expect(cli(cwd, 'can a send jobs').stdout).toContain('who-can --indirect');
});
