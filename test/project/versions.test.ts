import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FRAMEWORKS } from '../../lib/constructs/internal/frameworks';
import { PROJECT, readJson } from '../../scripts/api/assembly.mjs';

const versionOf = (name) => readJson(`node_modules/${name}/package.json`).version;
const constructs = readJson('package.json').peerDependencies.constructs.replace('^', '');

test('The manual states the oldest version of each framework that is accepted, and the one that is tested.', () => {
  const page = readFileSync(join(PROJECT, 'docs/languages.md'), 'utf8');
  const stated = [...page.matchAll(/^\| `(.+?)` \| .+ \| ([\d.]+) \| ([\d.]+) \|$/gm)].map((row) => row.slice(1));
  const oldest = Object.entries({ constructs, ...FRAMEWORKS.aws, ...FRAMEWORKS.gcp, ...FRAMEWORKS.azure });
  expect(stated).toEqual(oldest.map(([name, version]) => [name, version, versionOf(name).replace(/\.\d+$/, '')]));
});

test("The other languages' packages are generated against the oldest constructs that is accepted.", () => {
  expect(versionOf('constructs-oldest')).toBe(constructs);
});
