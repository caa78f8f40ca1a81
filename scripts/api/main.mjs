// Usage: main.mjs reference | check | baseline [--break]
// From the `.jsii` of the last build: writes docs/api.md, looks for breaking changes, or rewrites api/baseline.json.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, readJson } from './assembly.mjs';
import { BASELINE, baselineOf, breaks } from './baseline.mjs';
import { REFERENCE, referenceOf } from './reference.mjs';

const [command, flag] = process.argv.slice(2);
const assembly = readJson('.jsii');

if (command === 'reference') {
  writeFileSync(join(PROJECT, REFERENCE), referenceOf(assembly));
} else {
  const found = breaks(readJson(BASELINE), assembly);
  for (const message of found) console.error(message);
  if (found.length > 0 && flag !== '--break') {
    console.error('These changes break the released API. To accept them, run `npm run compat:baseline -- --break`.');
    process.exitCode = 1;
  } else if (command === 'baseline') {
    writeFileSync(join(PROJECT, BASELINE), baselineOf(assembly));
  }
}
