import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PLATFORMS } from '../support/stacks';
import { BROKEN_GUARDRAIL, MY_APP, SHOP, unwrapped } from './my-app';
import { cli, folderWith } from './support';

const myApp = (args, terminal?) => cli(folderWith({ 'my-app.jsonc': MY_APP }), args, terminal);
const headings = (text) => text.match(/(?<=\n\n)\S.*/g);
const section = (text, title) => unwrapped(text.split(`\n${title}\n`)[1].split('\n\n')[0]);

test('opens with a table of profiles by resources', () => {
  const { status, stdout } = cli(folderWith({ 'stack.yaml': SHOP }), 'plan');
  expect(status).toBe(0);
  expect(stdout.split('\n').slice(0, 9)).toEqual([
    'shop on AWS, GCP and Azure: 3 profiles, 3 resources',
    '',
    '         backend    office  web',
    '  api    invoke*    -       invoke*',
    '  cards  read list  -       -',
    '  logs   -          read*?  -',
    '',
    '  * not on every cloud',
    '  ? under a condition',
  ]);
});

test('goes on to what needs a decision, and counts the rest', () => {
  const { stdout } = myApp('plan');
  expect(headings(stdout)).toEqual(expect.arrayContaining(['Where the clouds differ', 'Wider than the stack']));
  expect(section(stdout, 'Where the clouds differ')).toContain(
    '"reader" can invoke "my-function" on Azure, but not on',
  );
  expect(section(stdout, 'Wider than the stack')).toMatch(/function\/provision of "management" .*- GCP: Cloud Run/);
  expect(stdout).not.toMatch(/Grants nothing|: quotas|Used by/);
  expect(stdout).toContain('--verbose adds 2 declarations with no effect on a cloud, 1 note,');
});

test('--verbose adds what does nothing, the notes and the quotas', () => {
  const { stdout } = myApp('plan --verbose');
  expect(section(stdout, 'Grants nothing')).toContain('Set "function/execute" grants nothing on GCP.');
  expect(section(stdout, 'Notes')).toMatch(/"storage\/data-write" on GCP: .*overwrite/);
  expect(section(stdout, 'AWS: quotas')).toContain('2 of 1,000 roles in an account');
});

test('shows a quota that is nearly used up, and no other', () => {
  const stack = { name: 'a', platforms: { aws: {} }, quotas: { 'aws-roles-per-account': 1 }, permissions: { one: {} } };
  const quotas = section(cli(folderWith({ 'stack.json': stack }), 'plan').stdout, 'AWS: quotas');
  expect(quotas).toContain('1 of 1 roles in an account');
  expect(quotas).not.toContain('trust policy');
});

test('says nothing of other clouds under --platform, and keeps the notes of its own', () => {
  const { stdout } = myApp('plan --platform gcp --verbose');
  expect(stdout).not.toMatch(/AWS|Azure|clouds differ/);
  expect(section(stdout, 'Notes')).toContain('overwrite');
});

test.each([40, 80, 200])('fits many profiles into %i columns, and loses no cell', (columns) => {
  const numbers = Array.from({ length: 12 }, (_, at) => at + 10);
  const stack = {
    name: 'wide',
    platforms: { aws: {} },
    resources: Object.fromEntries(numbers.map((at) => [`bucket-${at}`, { type: 'storage' }])),
    permissions: Object.fromEntries(
      numbers.map((at) => [`profile-${at}`, { [`bucket-${at}`]: ['storage/data-write'] }]),
    ),
  };
  const [table] = cli(folderWith({ 'stack.json': stack }), 'plan', { columns }).stdout.split(/\n\n(?=\S)/);
  const lines = table.split('\n');
  expect(lines.filter((line) => line.length > columns)).toEqual([]);
  for (const at of numbers) {
    const column = lines.find((line) => line.includes(`profile-${at}`))!.indexOf(`profile-${at}`);
    expect(lines.find((line) => line.includes(`bucket-${at}`))!.indexOf('write')).toBe(column);
  }
});

test('shows resources that everyone treats alike in one row, once there are many', () => {
  const resources = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`b${at}`, { type: 'storage' }]));
  const permissions = { reader: { '*': ['storage/data-read'], b42: ['storage/data-delete'] } };
  const { stdout } = cli(
    folderWith({ 'stack.json': { name: 'a', platforms: PLATFORMS, resources, permissions } }),
    'plan',
  );
  expect(unwrapped(stdout)).toContain('reader b0 read list + 98 alike b42 read list delete');
});

test('prints a broken guardrail with its path, and exits with 1', () => {
  const { status, stdout } = cli(folderWith({ 'stack.yaml': SHOP + BROKEN_GUARDRAIL }), 'plan --platform aws');
  expect(status).toBe(1);
  expect(section(stdout, 'Broken guardrails')).toMatch(/"no-cards" is broken on AWS.* 1\. "web" can invoke "api"/);
});

test('shows an acknowledged warning with its reason', () => {
  const acknowledgements = [{ id: 'lighthouse-surplus', reason: 'The customer agreed.' }];
  const { stdout } = cli(folderWith({ 'stack.json': { ...MY_APP, acknowledgements } }), 'plan --platform azure');
  expect(section(stdout, 'Warnings')).toMatch(/lighthouse-surplus .*Acknowledged: The customer agreed\./);
});

test('--documents prints the policies and bindings', () => {
  const { stdout } = myApp('plan --documents');
  for (const text of ['"s3:PutObject"', '"includedPermissions"', '"roleDefinitionId"']) expect(stdout).toContain(text);
  expect(stdout).not.toContain('⟦');
});

describe('what it writes is a source for every command', () => {
  /** Without the last paragraph, which says what was read. */
  const answer = (cwd, command) => cli(cwd, command).stdout.replace(/\n\n(.+\n)+\s*$/, '');

  test('--json', () => {
    const cwd = folderWith({ 'my-app.jsonc': MY_APP });
    const printed = cli(cwd, 'plan --json');
    expect(printed.json().stacks[0].access).toContainEqual({
      profile: 'reader',
      resource: 'code-storage',
      type: 'storage',
      verbs: { read: { aws: 'yes', gcp: 'yes', azure: 'yes' }, list: { aws: 'yes', gcp: 'yes', azure: 'yes' } },
    });
    writeFileSync(join(cwd, 'kept.json'), printed.stdout);
    expect(answer(cwd, 'plan --from kept.json')).toBe(answer(cwd, 'plan'));
  });

  test.each([
    ['--out', '.alien'],
    ['--out review/2026', 'review/2026'],
  ])('%s', (option, folder) => {
    const cwd = folderWith({ 'my-app.jsonc': MY_APP });
    const { exported } = cli(cwd, `plan --json ${option}`).json();
    expect(exported.folder).toBe(folder);
    expect(readFileSync(join(cwd, folder, 'my-app/aws/policies/reader.inline.json'), 'utf8')).toContain('s3:PutObject');
    expect(exported.files).toEqual(expect.arrayContaining(['my-app/gcp/bindings.json', 'my-app/azure/profiles.json']));
    expect(answer(cwd, `explain reader --from ${folder}`)).toBe(answer(cwd, 'explain reader'));
  });
});
