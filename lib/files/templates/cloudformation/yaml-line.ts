// A YAML value that fits on one line: a scalar, or a list or a map of such values in brackets.
import { FILE_LIMITS } from '../../limits';
import type { YamlDialect } from '../../syntax/yaml';

/** Thrown at a form that is left to the full parser. */
export const UNUSUAL = new Error('not one of the usual forms of YAML');

const TAG = /(![A-Za-z][\w:]*) +/y;
const QUOTED = /'([^']*(?:''[^']*)*)'|("[^"\\]*(?:\\["\\nt][^"\\]*)*")/y;
const KEY = /(?:(\w+(?:::\w+)*)|'([^']*)'|"([^"\\]*)") *: +/y;
const PLAIN = /(?:[\w$/.(^~\\]|-\w).*/y;
const PLAIN_IN_LIST = /(?:[\w$/.(^~\\]|-\w)[^,[\]{}]*/y;
/** Most values are one word, such as `Allow` or `s3:GetObject`. */
const ONE_WORD = /^[\w$/.][\w$/.{}*:-]*(?<!:)$/;
const LONGEST_LINE = 20_000;

/** Reads all of `line`. `count` is called for each item of a list or a map. */
export function readInline(line: string, dialect: YamlDialect, outerDepth: number, count: () => void): unknown {
  if (outerDepth < FILE_LIMITS.depth && ONE_WORD.test(line)) return dialect.plain(line);
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(line);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const list = (depth: number): unknown[] => {
    const items: unknown[] = [];
    if (take(/\]/y)) return items;
    do {
      count();
      items.push(value(depth + 1));
    } while (take(/ *, */y));
    if (!take(/ *\]/y)) throw UNUSUAL;
    return items;
  };
  const map = (depth: number): object => {
    const entries = new Map<string, unknown>();
    if (take(/\}/y)) return {};
    do {
      count();
      const key = take(KEY)
        ?.slice(1)
        .find((form) => form !== undefined);
      if (key === undefined || entries.has(key)) throw UNUSUAL;
      entries.set(key, value(depth + 1));
    } while (take(/ *, */y));
    if (!take(/ *\}/y)) throw UNUSUAL;
    return Object.fromEntries(entries);
  };
  const scalar = (inList: boolean, hasTag: boolean): unknown => {
    const quoted = take(QUOTED);
    if (quoted) return quoted[2] ? JSON.parse(quoted[2]) : quoted[1].replaceAll("''", "'");
    const [written] = take(inList ? PLAIN_IN_LIST : PLAIN) ?? [];
    const text = (inList ? written : written?.split(' #', 1)[0])?.trimEnd();
    if (text === undefined || /: |:$| #/.test(text) || !/^( |$)/.test((written as string).slice(text.length)))
      throw UNUSUAL;
    return hasTag ? text : dialect.plain(text);
  };
  const value = (depth: number): unknown => {
    if (depth >= FILE_LIMITS.depth) throw UNUSUAL;
    const tag = take(TAG)?.[1];
    const held = take(/\[ */y)
      ? list(depth)
      : take(/\{ */y)
        ? map(depth)
        : scalar(depth > outerDepth, tag !== undefined);
    return tag ? dialect.tagged(tag, held) : held;
  };
  if (line.length > LONGEST_LINE || /[^\S ]|\p{Cc}/u.test(line)) throw UNUSUAL;
  const result = value(outerDepth);
  if (!take(/ *$| +#/y)) throw UNUSUAL;
  return result;
}
