import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { loadPlans } from '../support/load-plans';
import { folderWith } from '../cli/support';
import { PLATFORMS } from '../support/stacks';
import { faultsOf, HEAD, meaningOf, plansOf, readSet } from './support';

const PARTS = {
  'base.json': { name: 'shop', platforms: PLATFORMS, permissions: { auditor: { '*': ['storage/view'] } } },
  'data.json': { name: 'shop', resources: { logs: { type: 'storage' } }, permissionSets: [readSet('storage/peek')] },
  'team.json': { resources: { jobs: { type: 'queue' } }, permissions: { web: { logs: ['storage/peek'] } } },
};
const ORDERS = ['012', '021', '102', '120', '201', '210'].map((order) =>
  [...order].map((at) => Object.keys(PARTS)[at]),
);

const USES_PEEK = `${HEAD}resources: { logs: { type: storage } }\npermissions: { web: { logs: [storage/peek] } }\n`;
const including = (...targets) => `${USES_PEEK}include: ${JSON.stringify(targets)}`;
const setsOf = ([plan]: any[]) => plan.grants.map(({ set }) => set);

test('files and YAML documents merge in any order', () => {
  const whole = meaningOf(PARTS);
  expect(whole[0].profiles.map(({ name }) => name)).toEqual(['auditor', 'web']);
  expect(whole[0].resources.map(({ name }) => name)).toEqual(['jobs', 'logs']);
  for (const order of ORDERS) {
    expect(meaningOf(PARTS, ...order)).toEqual(whole);
    expect(meaningOf({ 'stack.yaml': order.map((name) => `---\n${stringify(PARTS[name])}`).join('') })).toEqual(whole);
  }
});

test.each([
  ['resource "logs"', 'resources: { logs: { type: storage } }', 14],
  ['profile "web"', 'permissions: { web: {} }', 16],
  ['parameter "stage"', 'parameters: { stage: test }', 15],
  ['set "peek"', `permissionSets: [${JSON.stringify(readSet('peek'))}]`, 18],
])('%s in two files names both places, whichever is read first', (what, text, column) => {
  const files = { 'a.yaml': `${HEAD}${text}`, 'b.yaml': text };
  const error = `b.yaml:1:${column} error duplicate-name: ${what} is defined twice: here and at a.yaml:3:${column}`;
  expect(faultsOf(files, 'a.yaml', 'b.yaml')).toEqual([expect.stringContaining(error)]);
  expect(faultsOf(files, 'b.yaml', 'a.yaml')).toEqual([expect.stringContaining(error)]);
});

test('removing a set that is in use lists every assignment of it', () => {
  const team = 'permissions:\n  a:\n    "*": [storage/peek]\n  b:\n    "*": [storage/view]\n    logs: [storage/peek]';
  const faults = faultsOf({ 'stack.yaml': including('team'), 'team/roles.yaml': team });
  expect(faults.map((fault) => fault.split(', which')[0])).toEqual([
    'stack.yaml:4:30 error unknown-set: profile "web" names the set "storage/peek"',
    'team/roles.yaml:3:11 error unknown-set: profile "a" names the set "storage/peek"',
    'team/roles.yaml:6:12 error unknown-set: profile "b" names the set "storage/peek"',
  ]);
});

test('the faults of all files come at once', () => {
  const files = { 'stack.yaml': including('x/a.json', 'x/gone.yaml', 'x/b.yaml'), 'x/a.json': '{', 'x/b.yaml': '' };
  expect(faultsOf(files).map((fault) => fault.split(': ')[0])).toEqual([
    'stack.yaml:5:22 error cannot-read',
    'x/a.json:1:2 error invalid-json',
    'x/b.yaml error empty-file',
  ]);
});

describe('include', () => {
  const peek = readSet('storage/peek');
  const policy = { 'package.json': { 'alien-permissions': ['sets'], exports: {} }, 'sets/peek.json': peek };
  const installed = (name, files) =>
    Object.fromEntries(Object.entries(files).map(([file, content]) => [`node_modules/${name}/${file}`, content]));

  test.each([
    ['a stack file', 'x/more.json', { 'x/more.json': { permissionSets: [peek] } }],
    ['a file that is one set', './x/peek.json', { 'x/peek.json': peek }],
    ['a file that is a list of sets', 'x/sets.yaml', { 'x/sets.yaml': stringify([peek]) }],
    ['a folder', 'x', { 'x/deep/peek.json': peek, 'x/README.md': '#', 'x/tsconfig.json': '{', 'x/.old/a.json': '{' }],
    [
      'a package',
      '@acme/policy',
      installed('@acme/policy', { ...policy, 'unlisted.json': '{', 'index.js': 'throw 1' }),
    ],
    ['a file of a package', 'policy/sets/peek.json', installed('policy', policy)],
    ['a path from the including file', 'x/a.yaml', { 'x/a.yaml': 'include: [../y/b.json]', 'y/b.json': peek }],
    ['a cycle, once', 'x/a.json', { 'x/a.json': { include: ['../stack.yaml', 'a.json'], permissionSets: [peek] } }],
  ])('reads %s', (_what, target, files) => {
    expect(setsOf(plansOf({ 'stack.yaml': including(target), ...files }))).toEqual(['storage/peek']);
  });

  test('finds a package above the folder of the file', () => {
    const files = { 'apps/shop/stack.yaml': including('policy'), ...installed('policy', policy) };
    expect(setsOf(plansOf(files, 'apps/shop'))).toEqual(['storage/peek']);
  });

  test('reads a linked file once, and survives a folder that links to itself', () => {
    const cwd = folderWith({ 'stack.yaml': including('x'), 'x/peek.json': peek });
    symlinkSync('peek.json', join(cwd, 'x/again.json'));
    symlinkSync('.', join(cwd, 'x/self'));
    expect(setsOf(loadPlans({ cwd }))).toEqual(['storage/peek']);
  });

  test.each([
    ['policy', {}, 'stack.yaml:5:11 error cannot-read', 'install the package'],
    ['x', { 'x/README.md': '#' }, 'stack.yaml:5:11 error cannot-read', 'holds no JSON, JSONC or YAML file'],
    ['policy', installed('policy', { 'package.json': {} }), 'stack.yaml:5:11 error invalid-package', 'no policy files'],
    [
      'policy',
      installed('policy', { 'package.json': '{"alien-permissions":["../../stack.yaml"]}' }),
      'node_modules/policy/package.json:1:23 error invalid-package',
      'inside the package',
    ],
    ['x', { 'x/a.yaml': 'id: storage/peek\nplatforms: { aws: 1 }' }, 'x/a.yaml:2:19 error invalid-value', 'an object'],
  ])('of %s with %j is refused', (target, files, head, words) => {
    const faults = faultsOf({ 'stack.yaml': including(target), ...files });
    expect(faults).toEqual([expect.stringContaining(words)]);
    expect(faults[0].split(': ')[0]).toBe(head);
  });
});

describe('a folder as the source', () => {
  test("passes over other tools' files and what the commands wrote", () => {
    const [plan] = plansOf({ 'stack.yaml': HEAD });
    const plans = plansOf({
      'shop.yaml': `${HEAD}resources: { logs: { type: storage } }`,
      'compose.yaml': 'include: [other.yaml]\nservices: { web: { platforms: [linux/amd64] } }',
      'workflow.yml': 'name: ci\non: push\npermissions: { contents: read }\njobs: {}',
      'kustomization.yaml': 'resources: [deployment.yaml]',
      'manifest.json': { name: 'page', permissions: ['tabs'] },
      'template.yaml': 'Resources:\n  Logs: { Type: !Ref Type, permissions: a }',
      'chart.yaml': 'kind: Pod\nmetadata: {{ .Values.labels }}: [\nresources: {}',
      'main.tf.json': { resource: { google_project_iam_custom_role: { a: { permissions: [] } } } },
      'broken.json': '{',
      'before.json': { formatVersion: 1, plans: [plan] },
    });
    expect(plans.map(({ resources }) => resources.map(({ name }) => name))).toEqual([['logs']]);
  });

  test.each([
    'guardrails:\n  - id: [',
    'permissions:\n  web:\n    *: [storage/view]',
    'resources:\n  jobs: { type: queue }\n  jobs: { type: queue }',
    'members:\n\tada: { profiles: [web] }',
    'permisions:\n  web: { "*": [storage/view] }',
    'guardrail:\n  - { id: a, never: { profiles: [web], verbs: [read], resources: [logs] } }',
  ])('never passes over a faulty file of ours: %j', (text) => {
    expect(faultsOf({ 'shop.yaml': HEAD, 'team.yaml': text })).toEqual([expect.stringMatching(/^team\.yaml:\d+:\d+ /)]);
  });

  test('is refused if it holds two stacks, or none', () => {
    expect(faultsOf({ 'a.yaml': HEAD, 'b.yaml': HEAD.replace('shop', 'blog') })).toEqual([
      'error ambiguous-source: the current folder holds several sources: "a.yaml", "b.yaml"\n  Add `--from a.yaml` or `--from b.yaml`.',
    ]);
    expect(faultsOf({ 'package.json': {} })).toEqual([expect.stringContaining('error no-source')]);
  });
});
