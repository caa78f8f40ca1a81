import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { readDocuments } from '../../lib/files/syntax/documents';
import { schemaFiles } from '../../scripts/write-schema';
import { PLATFORMS } from '../support/stacks';
import { faultsOf, readSet } from './support';

const shipped = (name) => readFileSync(`schema/${name}`, 'utf8');
const ajv = new Ajv({ allowUnionTypes: true });
const [isStack, isSet] = ['stack', 'permission-set'].map((name) =>
  ajv.compile(JSON.parse(shipped(`${name}.schema.json`))),
);

test('the schemas are current: `npm run schema` writes them', () => {
  expect(Object.entries(schemaFiles()).flatMap(([name, text]) => (shipped(name) === text ? [] : name))).toEqual([]);
});

test('the schema of a set accepts every built-in set, and no set with a misspelt key', () => {
  const files = (readdirSync('permission-sets', { recursive: true }) as string[]).filter((name) =>
    /\.jsonc$/.test(name),
  );
  expect(files.length).toBeGreaterThan(30);
  expect(files.filter((name) => !isSet(readDocuments(`permission-sets/${name}`)[0].data))).toEqual([]);
  expect(isSet({ ...readSet('peek'), descripton: 'Reads' })).toBe(false);
});

describe('the schema of a stack file', () => {
  test.each(['stack.jsonc', 'team.yaml'])('accepts each document of %s, which use every key', (name) => {
    for (const { data } of readDocuments(`test/fixtures/format-1/${name}`)) {
      expect(isStack(data) || isStack.errors).toBe(true);
    }
  });

  test('accepts the empty keys of YAML', () => {
    expect(isStack({ platforms: { aws: null }, groups: null, permissions: { a: null, b: { '*': null } } })).toBe(true);
  });

  test.each([
    { resource: {} },
    { formatVersion: 2 },
    { name: 'my app' },
    { platforms: { gcp: { project: 'my-project' } } },
    { platforms: { gcp: null } },
    { platforms: { azure: { subscriptionId: 'mine', location: 'westeurope' } } },
    { platforms: { oracle: {} } },
    { resources: { logs: { type: 'bucket' } } },
    { resources: { logs: { type: 'storage', memoryMb: 128 } } },
    { resources: { logs: { type: 'storage', lifecycle: 'hot' } } },
    { resources: { api: { type: 'function' } } },
    { permissions: { reader: ['storage/data-read'] } },
    { permissions: { reader: { '*': 'storage/data-read' } } },
    { permissions: { reader: { '*': [{ id: 'peek' }] } } },
    { permissionSets: [{ id: 'peek', platforms: { aws: { grant: { actions: ['GetObject'] }, binding: {} } } }] },
    { guardrails: [{ id: 'a', never: { profiles: ['*'], verbs: ['read'] } }] },
    { acknowledgements: [{ id: 'wildcard-action', reason: ' ' }] },
    { quotas: { 'aws-roles-per-account': 0 } },
  ])('refuses %j, as the reader does', (fault) => {
    const data = { name: 'shop', platforms: PLATFORMS, ...fault };
    expect(isStack(data)).toBe(false);
    expect(faultsOf({ 'stack.json': data })).not.toEqual([]);
  });
});
