import { describe, expect, test } from 'vitest';
import { parseDocuments } from '../../lib/files/syntax/documents';
import { FILE_LIMITS } from '../../lib/files/limits';
import { errorsOf } from '../support/stacks';
import { faultsOf, HEAD, plansOf } from './support';

const parse = (name, text) => parseDocuments({ name, path: name, text, bytes: text.length });
const codesOf = (name, text) => errorsOf(() => parse(name, text)).map(({ code }) => code);

test.each(['stack.json', 'stack.yaml'])('%s is read up to 8 MB, and not beyond', (name) => {
  const padded = (bytes) => '{ "name": "shop", "platforms": { "aws": {} } }'.padEnd(bytes);
  expect(plansOf({ [name]: padded(FILE_LIMITS.bytes) }, name)).toHaveLength(1);
  expect(faultsOf({ [name]: padded(FILE_LIMITS.bytes + 1) }, name)).toEqual([
    expect.stringContaining(`${name} error file-too-large: the file is larger than 8 MB`),
  ]);
});

test.skipIf(process.platform === 'win32')('an included file that never ends is refused', () => {
  expect(faultsOf({ 'stack.yaml': `${HEAD}include: [/dev/zero]` })).toEqual([
    expect.stringContaining('file-too-large'),
  ]);
});

describe.each(['a.json', 'a.yaml'])('%s', (name) => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);

  test('may nest 64 levels, and no more', () => {
    expect(parse(name, nested(64))).toHaveLength(1);
    expect(codesOf(name, nested(65))).toEqual(['nested-too-deep']);
    expect(codesOf(name, nested(1_000_000))).toEqual(['nested-too-deep']);
  });

  test('may not hold more than 500,000 values', () => {
    const text = name === 'a.json' ? `[${'0,'.repeat(FILE_LIMITS.values)}]` : `a:${'\n'.repeat(FILE_LIMITS.values)}`;
    expect(codesOf(name, text)).toEqual(['file-too-large']);
  });
});

test.each(['- ', '? '])('YAML that nests by %j is refused too', (mark) => {
  expect(codesOf('a.yaml', mark.repeat(100_000))).toEqual(['nested-too-deep']);
});

test('aliases cannot nest deeper than the text may', () => {
  const chain = Array.from({ length: 100 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}]`);
  expect(codesOf('a.yaml', ['a0: &a0 x', ...chain].join('\n'))).toEqual(['nested-too-deep']);
});

test('aliases that multiply are refused, and thousands of plain ones are not', () => {
  const levels = Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]`);
  expect(codesOf('a.yaml', [`a0: &a0 ${'x'.repeat(100)}`, ...levels].join('\n'))).toEqual(['too-many-aliases']);

  const uses = Array.from({ length: 5000 }, (_, at) => `b${at}: *bucket`);
  const [{ data }] = parse('a.yaml', ['a: &bucket { type: storage, versioned: true }', ...uses].join('\n'));
  expect(data).toHaveProperty('b4999', { type: 'storage', versioned: true });
});
