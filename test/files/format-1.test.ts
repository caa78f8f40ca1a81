// Files of format 1, which every later release must read. Mend the code if one of these fails, never the fixtures.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadPlans } from '../support/load-plans';
import { cli, folderWith } from '../cli/support';
import { evaluatorFor } from '../support/declared';
import { faultsOf } from './support';

const cwd = resolve('test/fixtures/format-1');
const PLAN_FILE = 'shop.alien-plan.json';
const written = () => JSON.parse(readFileSync(join(cwd, PLAN_FILE), 'utf8'));

/** The verdicts on AWS, GCP and Azure. Those that rest on a built-in set hold as long as it does what its name says. */
const ANSWERS = [
  ['backend read cards', 'yes yes yes'],
  ['backend read ledger', 'yes yes yes'],
  ['backend write cards', 'no no no'],
  ['backend send jobs', 'yes yes yes'],
  ['backend receive jobs', 'no no no'],
  ['ada read logs', 'depends depends depends'],
  ['ada read cards', 'no no no'],
  ['ci push images', 'yes yes yes'],
  ['everyone view logs', 'no yes no'],
  ['treasurer decrypt master-key', 'yes yes yes'],
  ['treasurer list cards', 'yes no no'],
  ['idle decrypt master-key', 'no no no'],
  ['management manage cards', 'yes yes yes'],
  ['management read cards', 'no no no'],
];

describe.each(['stack.jsonc', PLAN_FILE])('%s', (file) => {
  const run = (args) => cli(cwd, `${args} --from ${file} --json`);
  let evaluators;

  test.each(ANSWERS)('answers `can %s` with %s', (question, verdicts) => {
    const [who, verb, resource] = question.split(' ');
    evaluators ??= loadPlans({ cwd, from: [file] }).map((plan) => evaluatorFor(plan));
    expect(evaluators.map((evaluator) => evaluator.verdict(who, verb, resource)).join(' ')).toBe(verdicts);
  });

  test('keeps its condition, its groups and its lines', () => {
    expect(run('can office read logs --platform aws --context aws:SourceVpc=vpc-0123').status).toBe(0);
    expect(run('explain backend ledger --platform aws').json().answers[0].explanations[0].origin).toMatchObject({
      set: 'kv/data-read',
      via: ['payments', 'books'],
      place: { file: 'stack.jsonc', line: 73, column: 41 },
    });
  });

  test('has a guardrail that holds', () => {
    const result = run('plan');
    expect([result.status, result.json().plans[0].guardrails]).toMatchObject([
      0,
      [{ id: 'cards-stay-in-the-backend', resources: ['cards', 'ledger'], indirect: true }],
    ]);
  });

  test.each(['aws', 'gcp', 'azure'])('renders for %s under its prefix', (platform) => {
    const { file: template } = run(`render --platform ${platform} --out ${folderWith()}`).json();
    expect(readFileSync(join(cwd, template), 'utf8')).toContain('shop-0a1b2c3d-api');
  });
});

test('the Plan file opens whole', () => {
  expect(loadPlans({ cwd, from: [PLAN_FILE] })).toEqual(written().plans);
});

test('the stack file declares all that it did when the Plan file was written', () => {
  const declared = (plan) => ({
    settings: [plan.stack, plan.prefix, plan.part, plan.settings, plan.variables.officeVpc],
    resources: plan.resources.map(({ variables: _variables, ...resource }) => resource),
    profiles: plan.profiles.map(({ name, identity, usedBy, trustedServices, scopes, management }) => ({
      name,
      physicalName: identity?.physicalName,
      usedBy,
      trustedServices,
      ...(!management && { scopes }),
    })),
    ownGrants: plan.grants.filter(({ set }) => /office-read|all-but-delete|key\/decrypt|list-cards/.test(set)),
    key: plan.resourceTypes.key,
    quota: plan.quotas.find(({ name }) => name === 'aws-managed-policies-per-role')?.limit,
    rest: [plan.groups, plan.members, plan.guardrails, plan.acknowledgements],
  });
  expect(loadPlans({ cwd, from: ['stack.jsonc'] }).map(declared)).toMatchObject(written().plans.map(declared));
});

test('a Plan may have keys that a later release adds to its format', () => {
  const file = written();
  file.plans[0].grants[0].later = { key: true };
  expect(cli(folderWith({ [PLAN_FILE]: { ...file, later: 1 } }), 'can backend read cards').status).toBe(0);
});

test.each([
  ['a Plan file', () => ({ formatVersion: 2, plans: { of: 'another shape' } })],
  ['one Plan of a file', () => ({ formatVersion: 1, plans: [{ formatVersion: 2 }] })],
  ['a stack file', () => ({ formatVersion: 2, name: 'shop', clouds: ['aws'] })],
])('%s of a newer format is refused, with nothing else said of it', (_what, content) => {
  expect(faultsOf({ 'file.json': content() }, 'file.json')).toEqual([
    expect.stringMatching(/^file\.json:\d+:\d+ error newer-format: .* has format 2, .*format 1\n {2}Upgrade/),
  ]);
});

test.each([
  ['cut short', (text) => text.slice(0, text.length / 2), 'invalid-json'],
  ['without a policy', (text) => text.replace('"Statement"', '"Statements"'), 'invalid-plan'],
  ['with a misspelt effect', (text) => text.replace('"Effect": "Deny"', '"Effect": "deny"'), 'invalid-plan'],
  [
    'too deep',
    (text) => `{"later": ${'['.repeat(1e5)}${']'.repeat(1e5)},${' '.repeat(2e6)}${text.slice(1)}`,
    'invalid-plan',
  ],
])('a Plan file that is %s is refused', (_how, damage, code) => {
  const text = damage(readFileSync(join(cwd, PLAN_FILE), 'utf8'));
  expect(faultsOf({ [PLAN_FILE]: text })).toEqual([expect.stringContaining(` error ${code}: `)]);
});
