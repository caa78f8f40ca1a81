// Writes the JSON Schemas in schema/ from the zod schemas that check the files. Run it with `npm run schema`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { ANCHOR_KEY_PREFIX } from '../lib/files/syntax/documents';
import { DERIVED_SETS } from '../lib/model/declarations/access-model';
import { AWS_OPERATORS } from '../lib/model/clouds/aws-operators';
import { builtInSetIds } from '../lib/model/sets/built-in-sets';
import { LIMITS } from '../lib/model/clouds/limits';
import { permissionSetSchema } from '../lib/model/sets/permission-set-schema';
import { stackFileSchema } from '../lib/model/declarations/stack-schema';
import { SET_KEYS, STACK_KEYS } from './write-schema.descriptions';

type Schema = z.core.JSONSchema.BaseSchema;

const SET_REFERENCE = '#/definitions/permissionSet';

/** Converts a zod schema to JSON Schema. A permission set nested in it becomes a `$ref` to one shared definition. */
function convert(schema: z.ZodType): Schema {
  return z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      // Drop the `⟦placeholder⟧` from patterns. It is for a value known only at deployment, which only code can give.
      if (jsonSchema.pattern) jsonSchema.pattern = jsonSchema.pattern.replace(/^⟦\||\|⟦\.\+/, '');
      if (zodSchema !== (permissionSetSchema as unknown) || schema === permissionSetSchema) return;
      for (const key of Object.keys(jsonSchema)) delete jsonSchema[key];
      jsonSchema.$ref = SET_REFERENCE;
    },
  }) as Schema;
}

const isSchema = (value: unknown): value is Schema => typeof value === 'object' && value !== null;

/** Visits each nested schema with its path of keys. A key that the user names is `*`, or for a resource its type. */
function walk(schema: Schema, path: string[], visit: (schema: Schema, path: string[], isKey: boolean) => void): void {
  const type = (schema.properties?.type as Schema | undefined)?.const;
  const here = typeof type === 'string' ? [...path.slice(0, -1), type] : path;
  const enter = (inner: unknown, at: string[], isKey = false): void => {
    if (!isSchema(inner)) return;
    walk(inner, at, visit);
    visit(inner, at, isKey);
  };
  for (const [key, inner] of Object.entries(schema.properties ?? {})) enter(inner, [...here, key], true);
  enter(schema.additionalProperties, [...here, '*']);
  for (const inner of [schema.items, ...(schema.anyOf ?? [])]) enter(inner, here);
}

/** Gives each key its description. For the path `a.b.c` that is the entry `a.b.c`, or else `b.c`, or else `c`. */
function describe(schema: Schema, descriptions: Readonly<Record<string, string>>): Schema {
  const unused = new Set(Object.keys(descriptions));
  walk(schema, [], (inner, path, isKey) => {
    if (!isKey) return;
    const name = path.map((_, at) => path.slice(at).join('.')).find((end) => Object.hasOwn(descriptions, end));
    if (!name)
      throw new Error(`${path.join('.')} has no description. Add one to scripts/write-schema.descriptions.ts.`);
    unused.delete(name);
    inner.description = descriptions[name];
  });
  if (unused.size > 0)
    throw new Error(`Remove from scripts/write-schema.descriptions.ts what matches no key: ${[...unused].join(', ')}.`);
  return schema;
}

/** Lists keys for an editor to suggest, in a map that also accepts any other key. */
function offerKeys(map: Schema, keys: Readonly<Record<string, Schema>>): void {
  const value = map.additionalProperties as Schema;
  map.properties = Object.fromEntries(Object.entries(keys).map(([key, more]) => [key, { ...value, ...more }]));
}

/** Allows null for a map or a list. YAML reads a key with nothing under it as null, and we take that as empty. */
function allowEmpty(schema: Schema): void {
  if (schema.type === 'object' || schema.type === 'array') Object.assign(schema, { type: [schema.type, 'null'] });
}

function setSchema(): Schema {
  const schema = describe(convert(permissionSetSchema), SET_KEYS);
  walk(schema, [], (inner, path, isKey) => {
    if (isKey && path[1] === 'aws' && path.at(-1) === 'condition') inner.propertyNames = { examples: AWS_OPERATORS };
  });
  return schema;
}

function stackSchema(): Schema {
  const schema = describe(convert(stackFileSchema()), STACK_KEYS);
  const top = schema.properties as Record<string, Schema>;
  const profile = top.permissions.additionalProperties as Schema;
  const sets = profile.additionalProperties as Schema;
  const sections = Object.entries(top).flatMap(([key, section]) => (key === 'include' ? [] : section));
  [...sections, top.platforms.properties!.aws as Schema, profile, sets].forEach(allowEmpty);
  (sets.items as Schema).anyOf![0].examples = [...builtInSetIds(), DERIVED_SETS];
  profile.propertyNames = { minLength: 1, examples: ['*'] };
  const raisable = Object.entries(LIMITS).filter(([, { raisableTo }]) => raisableTo);
  offerKeys(
    top.quotas,
    Object.fromEntries(
      raisable.map(([name, { unit, value }]) => [name, { description: `The most ${unit}.`, default: value }]),
    ),
  );
  const { $schema: _draft, ...permissionSet } = setSchema();
  return {
    ...schema,
    patternProperties: { [`^${ANCHOR_KEY_PREFIX}`]: { description: 'Ignored: a place for YAML anchors.' } },
    definitions: { permissionSet },
  };
}

/** The text of each file in schema/. */
export function schemaFiles(): Record<string, string> {
  const format = (title: string, { $schema, ...rest }: Schema): string =>
    `${JSON.stringify({ $schema, title, ...rest }, undefined, 2)}\n`;
  return {
    'stack.schema.json': format('alien-permissions stack file', stackSchema()),
    'permission-set.schema.json': format('alien-permissions permission set', setSchema()),
  };
}

if (process.argv[1].endsWith('write-schema.ts')) {
  for (const [name, text] of Object.entries(schemaFiles())) writeFileSync(join(__dirname, '../schema', name), text);
}
