import { describe, expect, test } from 'vitest';
import { MY_APP } from './my-app';
import { cli, folderWith } from './support';

const STACK = {
  name: 'shop',
  platforms: { aws: {} },
  resources: { logs: { type: 'storage' } },
  permissions: { reader: { logs: ['storage/data-read'] } },
};

function errorsOf(args, files: Record<string, object> = { 'stack.json': STACK }) {
  const { status, json } = cli(folderWith(files), `${args} --json`);
  expect(status).toBe(2);
  return json().diagnostics;
}

describe('A mistake in a stack file', () => {
  const logs = (resource) => ({ resources: { logs: resource } });
  const reader = (profile) => ({ permissions: { reader: profile } });

  test.each([
    ['a type by another name', logs({ type: 'bucket' }), '"queue", "storage", "vault"'],
    ['a set with a word left out', reader({ logs: ['storage/write'] }), 'Did you mean "storage/data-write"?'],
    [
      'a set without its type',
      reader({ logs: ['data-read'] }),
      '"kv/data-read" or "secret/data-read" or "storage/data-read" or',
    ],
    ['sets without a scope', reader(['storage/data-read']), '{ "*": ["storage/data-read"] }'],
    ['a list of clouds', { platforms: ['aws'] }, '{ "aws": {} }'],
    ['a bare name of what exists', logs({ type: 'storage', existing: 'acme' }), '{ "name": ... }'],
    ['sets on a function', logs({ type: 'function', image: 'api', permissions: ['kv/view'] }), 'name of a profile'],
  ])('is told the right form: %s', (_, change, fix) => {
    expect(errorsOf('plan', { 'stack.json': { ...STACK, ...change } })[0].fix).toContain(fix);
  });

  test("under one cloud's key is not blamed on that key", () => {
    const existing = logs({ type: 'storage', existing: { aws: { arn: 'arn:aws:s3:::acme' } } });
    const errors = errorsOf('plan', { 'stack.json': { ...STACK, ...existing } });
    expect(errors.filter(({ code }) => code === 'unknown-key').map(({ message }) => message)).toEqual([
      '"existing.aws" of resource "logs" has the unknown key "arn"',
    ]);
  });
});

describe('A question', () => {
  test.each([
    ['can reader logs read', 'The order is PROFILE VERB RESOURCE.'],
    ['can read reader logs', 'The order is PROFILE VERB RESOURCE.'],
    ['who-can logs read', 'The order is VERB RESOURCE.'],
  ])('in the wrong order is told the right one: %s', (question, fix) => {
    expect(errorsOf(question)[0].fix).toContain(fix);
  });

  test.each(['can reader read lgos', 'can reader raed logs', 'explain read'])('%s is not', (question) => {
    expect(errorsOf(question)[0].fix).not.toContain('order');
  });
});

describe('A source', () => {
  test.each(['cdk', 'cdktf'])('that %s has not written yet is told to synthesize', (tool) => {
    expect(errorsOf(`plan --from ${tool}.out`)).toMatchObject([{ fix: expect.stringContaining(`\`${tool} synth\``) }]);
  });

  test('with two versions of a stack is one error, which names both', () => {
    expect(errorsOf('plan', { 'stack.json': STACK, 'next.json': STACK })).toMatchObject([
      { code: 'ambiguous-source', message: expect.stringContaining('"next.json", "stack.json"') },
    ]);
  });

  test('with a file for each cloud is one stack', () => {
    const gcp = { name: 'shop', platforms: { gcp: { project: 'my-project', region: 'europe-west1' } } };
    expect(cli(folderWith({ 'stack.json': STACK, 'gcp.json': gcp }), 'plan').stdout).toMatch(/^shop on AWS and GCP/);
  });
});

describe.each(['plan', 'check'])('%s --part', (command) => {
  const withLive = (resource) => ({
    'stack.json': { ...MY_APP, resources: { ...MY_APP.resources, live: { ...resource, lifecycle: 'live' } } },
  });

  test('warns of what only a split stack lacks', () => {
    const folder = folderWith(withLive({ type: 'storage' }));
    expect(cli(folder, `${command} --platform aws`).stdout).not.toContain('no-tls-policy');
    expect(cli(folder, `${command} --platform aws --part setup`).stdout).toContain('no-tls-policy');
  });

  test('refuses what render refuses', () => {
    const files = withLive({ ...MY_APP.resources['my-function'], ingress: 'public' });
    expect(errorsOf(`${command} --platform aws --part setup`, files)).toEqual(
      errorsOf('render --platform aws --part setup --out out', files),
    );
  });
});
