// Compiles the YAML files that say what each service's actions do into one module for each cloud.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { writeGenerated } from './write-generated.mjs';

const FOLDER = fileURLToPath(new URL('../lib/analysis/effects/data', import.meta.url));

export function embedEffects() {
  for (const cloud of ['aws', 'gcp', 'azure']) {
    const files = readdirSync(join(FOLDER, cloud)).sort();
    const services = files.map((file) => serviceOf(parse(readFileSync(join(FOLDER, cloud, file), 'utf8'))));
    const text = [
      `// Generated from ${cloud}/*.yaml by scripts/embed-effects.mjs. Do not edit.`,
      `export const SERVICES: string = ${JSON.stringify(JSON.stringify(services))};`,
      '',
    ];
    writeGenerated(join(FOLDER, `${cloud}.generated.ts`), text.join('\n'));
  }
}

function serviceOf({ prefix = '', entries, harmless, unconfined, ...rest }) {
  return { ...rest, prefix, harmless: words(harmless), unconfined: words(unconfined), entries: entries.map(entryOf) };
}

function entryOf(entry) {
  const verbs = (text) => (text === 'all' ? text : words(text));
  const read = { ...entry };
  for (const key of ['type', 'any', 'verbs', 'launches']) if (key in entry) read[key] = words(entry[key]);
  if (entry.opens) read.opens = verbs(entry.opens);
  if (entry.everywhere) {
    const byType = entry.everywhere === 'all' ? { '*': 'all' } : entry.everywhere;
    read.everywhere = Object.fromEntries(Object.entries(byType).map(([type, text]) => [type, verbs(text)]));
  }
  return read;
}

/** Splits at spaces and expands braces: `a/{b,c} d` gives `a/b`, `a/c` and `d`. */
function words(text = '') {
  return text
    .split(/\s+/)
    .filter(Boolean)
    .flatMap((word) => {
      const [, start, choices, end] = /^([^{]*)\{([^}]*)\}(.*)$/.exec(word) ?? [];
      return choices === undefined ? word : choices.split(',').flatMap((choice) => words(start + choice + end));
    });
}
