import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const FILES = ['index', 'backend', 'context', 'grants', 'wiring', 'outputs', 'resources/index'];
/** A vault is left out, since on AWS and GCP there is nothing to create for one. */
const TYPES = ['artifact-registry', 'build', 'function', 'key', 'kv', 'queue', 'storage'];

test.each(['aws', 'aws-terraform', 'gcp', 'azure', 'azure-arm'])('the backend %s has the common layout', (backend) => {
  const expected = [...FILES, ...TYPES.map((type) => `resources/${type}`)];
  const folder = join(__dirname, '../../lib/backends', backend);
  expect(expected.filter((file) => !existsSync(join(folder, `${file}.ts`)))).toEqual([]);
});
