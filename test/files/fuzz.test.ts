// Damaged files must get an answer or a clear refusal from the command line, never an internal fault.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupBy } from '../../lib/model/basics/collections';
import { readDocuments } from '../../lib/files/syntax/documents';
import { SHOP } from '../cli/my-app';
import { cli, folderWith } from '../cli/support';
import { CLOUDS } from '../support/stacks';

const FIXTURES = 'test/fixtures/format-1';
const COMMANDS = ['plan', 'check', 'explain office', 'can office read logs', 'who-can read logs --indirect'];
const WORDS = ['', 'x', 'constructor', '__proto__', '*', '${x}', '⟦x⟧', '(', 'logs', 'a/b', '\u001b[2J', '\ud800'];
const VALUES = [undefined, undefined, null, 0, -1, 1.5, true, [], {}, ['x'], [null], { x: 1 }, ...WORDS];
const MARKS = [...'{}[]:,"\'\\#&*!|>?-\t\n\0', '<<: ', '---\n', '&a ', '*a', '/*', '007', '\ufeff'];

function pathsOf(value, path: string[] = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return [path, ...Object.keys(value).flatMap((key) => pathsOf(value[key], [...path, key]))];
}

/** The JSON of `data` with one value replaced or removed. Each kind of place is as likely, however often it occurs. */
function withOneValueChanged(data) {
  const kinds = [...groupBy(pathsOf(data).slice(1), (path: any) => path.join().replace(/\d+/g, '')).values()];
  return fc.tuple(fc.constantFrom(...kinds), fc.nat(), fc.constantFrom(...VALUES)).map(([paths, at, value]) => {
    const path: any = paths[at % paths.length];
    const copy = structuredClone(data);
    path.slice(0, -1).reduce((held, key) => held[key], copy)[path.at(-1)] = value;
    return JSON.stringify(copy);
  });
}

function withTextChanged(text) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(3), fc.constantFrom('', ...MARKS));
  return fc
    .array(edit, { minLength: 1, maxLength: 2 })
    .map((edits) => edits.reduce((held, [at, cut, mark]) => held.slice(0, at) + mark + held.slice(at + cut), text));
}

/** Fails unless some of the files are refused and some are answered, since otherwise it would prove little. */
function survives(name, texts, platforms, numRuns) {
  const cwd = folderWith({ 'team.yaml': readFileSync(`${FIXTURES}/team.yaml`) });
  const refused = new Set();
  const call = fc.tuple(fc.constantFrom(...COMMANDS), fc.constantFrom(...platforms));
  const property = fc.property(texts, call, (text: any, [command, platform]) => {
    writeFileSync(join(cwd, name), text);
    const { status, stdout, stderr } = cli(cwd, `${command} --from ${name} --platform ${platform}`, {
      env: { ALIEN_PERMISSIONS_DEBUG: '1' },
    });
    expect([0, 1, 2, 3], stderr).toContain(status);
    expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}/u);
    if (status === 2) expect(stderr).toMatch(/^(\S+ )?error [a-z-]+: ./);
    refused.add(status === 2);
  });
  fc.assert(property, { seed: 1, numRuns, unbiased: true, endOnFailure: true });
  expect(refused).toEqual(new Set([true, false]));
}

test('a stack file with a wrong value', () => {
  survives('stack.json', withOneValueChanged(readDocuments(`${FIXTURES}/stack.jsonc`)[0].data), CLOUDS, 120);
});

test.each([
  ['stack.yaml', () => SHOP, 200],
  ['stack.jsonc', () => readFileSync(`${FIXTURES}/stack.jsonc`, 'utf8'), 60],
])('%s with typing errors', (name, text, runs) => {
  survives(name, withTextChanged(text()), CLOUDS, runs);
});

test.each(CLOUDS)('a Plan for %s with a wrong value', (cloud) => {
  const { plans } = JSON.parse(readFileSync(`${FIXTURES}/shop.alien-plan.json`, 'utf8'));
  survives('one.json', withOneValueChanged(plans.find(({ platform }) => platform === cloud)), [cloud], 40);
});
