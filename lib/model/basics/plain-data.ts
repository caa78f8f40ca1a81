import { quote, type Reporter } from './diagnostics';
import type { Locate, Path } from './validate';

/** How deep a declaration may nest. Real ones reach about twelve levels. */
export const MAX_DEPTH = 64;

/** The brackets of placeholders, unpaired surrogates, and control characters other than tab and line ends. */
const RESERVED = /[⟦⟧\p{Cs}]|(?![\t\n\r])\p{Cc}/u;

/** Both frameworks encode a token as a negative number of one of these magnitudes. */
function isNumberToken(value: number): boolean {
  return value < -1e280 && Number.isFinite(value);
}

/**
 * Copies user input as plain data, passing each string through `map`. Invalid values are reported and left out.
 *
 * It refuses what would otherwise be lost or misread: `__proto__` as a key, and the characters that the Plan reserves.
 */
export function copyPlainData(
  value: unknown,
  locate: Locate,
  reporter: Reporter,
  map: (text: string, path: Path) => string = (text): string => text,
): unknown {
  const path: (string | number)[] = [];
  const ancestors = new Set<object>();
  const refuse = (message: string, fix: string, key?: boolean): void =>
    reporter.error({ code: 'invalid-value', message, fix }, locate([...path], key));

  const copyText = (text: string, key?: boolean): string => {
    const found = RESERVED.exec(text);
    if (!found) return map(text, path);
    const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    refuse(`${quote(text)} contains the character U+${code}, which is not allowed`, 'Remove it.', key);
    return text.replace(new RegExp(RESERVED, 'gu'), '');
  };

  const child = (key: string | number, held: unknown): [string | number, unknown] => {
    path.push(key);
    if (key === '__proto__') refuse('"__proto__" cannot be a name', 'Choose another name.', true);
    const copied: [string | number, unknown] = [typeof key === 'string' ? copyText(key, true) : key, copy(held)];
    path.pop();
    return copied;
  };

  const copy = (held: unknown): unknown => {
    if (typeof held === 'string') return copyText(held);
    if (typeof held === 'number' && isNumberToken(held)) {
      refuse('a number cannot be a token, since it is checked at synthesis', 'Give a literal number.');
      return undefined;
    }
    if (typeof held !== 'object' || held === null) return held;
    if (ancestors.has(held) || path.length > MAX_DEPTH) {
      return refuse(`a value contains itself or nests deeper than ${MAX_DEPTH} levels`, 'Give plain data.');
    }
    const prototype: unknown = Object.getPrototypeOf(held);
    if (prototype && !Object.hasOwn(prototype, 'constructor')) {
      // In an object literal, `__proto__: {...}` sets the prototype, so the key would be silently lost.
      refuse('"__proto__" cannot be a name', 'Choose another name.');
    } else if (Symbol.iterator in held && !Array.isArray(held)) {
      return refuse('a Map or a Set is not plain data', 'Give an object or a list.');
    } else if (Symbol.for('constructs.Construct') in held) {
      return refuse(`the construct ${String(held)} is not plain data`, 'Give its name, or one of its attributes.');
    }
    ancestors.add(held);
    const copied = Array.isArray(held)
      ? Array.from(held, (item: unknown, index) => child(index, item)[1])
      : Object.fromEntries(
          Object.entries(held).flatMap(([key, item]) => (item === undefined ? [] : [child(key, item)])),
        );
    ancestors.delete(held);
    return copied;
  };

  return copy(value);
}
