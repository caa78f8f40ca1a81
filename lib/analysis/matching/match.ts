import { unique } from '../../model/basics/collections';
import { isDeferred } from '../../model/plan/deferred';
import { ANY_ONE, ANY_RUN, CHILD, symbolsOf, unknownOf, type Symbols } from './symbols';
import type { Truth } from './truth';

/**
 * Whether a pattern matches a text, whatever their unknowns turn out to be.
 *
 * True and false are certain. The work is bounded by the product of the lengths.
 */
export function match(pattern: Symbols, text: Symbols): Truth {
  const shorter = Math.min(pattern.length, text.length);
  let start = 0;
  while (start < shorter && pattern[start] === text[start]) start++;
  if (start < shorter && pattern[start] >= 0 && text[start] >= 0) return false;
  if (start === pattern.length ? start === text.length : start === pattern.length - 1 && pattern[start] === ANY_RUN)
    return true;
  if (alwaysMatches(pattern, text, start)) return true;
  // An unknown value at the end of both has the same value in both, so it can be left out.
  let end = 0;
  while (start + end < shorter && pattern.at(-1 - end) === text.at(-1 - end)) end++;
  const wanted = pattern.slice(start, pattern.length - end);
  const given = text.slice(start, text.length - end);
  const open = unique([...wanted, ...given].flatMap((symbol) => unknownOf(symbol)?.meaning ?? []));
  return open.length > 0 && canMatch(wanted, given) && open;
}

/** Whether two texts are the same once they are deployed. */
export function mayBeSame(a: string, b: string): Truth {
  return a === b || ((isDeferred(a) || isDeferred(b)) && match(symbolsOf(a), symbolsOf(b)));
}

/** Matches each unknown as an opaque whole, which only itself and a wildcard can match. */
function alwaysMatches(pattern: Symbols, text: Symbols, start: number): boolean {
  let p = start;
  let t = start;
  let star = -1;
  let resume = 0;
  while (t < text.length) {
    if (pattern[p] === ANY_RUN) {
      if (++p === pattern.length) return true;
      star = p;
      resume = t;
    } else if (pattern[p] === text[t] || (pattern[p] === ANY_ONE && !isRun(text[t]))) {
      p++;
      t++;
    } else if (star < 0) return false;
    else {
      p = star;
      t = ++resume;
    }
  }
  while (pattern[p] === ANY_RUN) p++;
  return p === pattern.length;
}

function isRun(symbol: number | undefined): boolean {
  return symbol === ANY_RUN || (symbol !== undefined && unknownOf(symbol)?.single === false);
}

/** Whether two symbols can stand for the same character. */
function agree(a: number, b: number): boolean {
  if (a >= 0 && b >= 0) return a === b;
  if (a < 0 && b < 0) {
    const [one, other] = [unknownOf(a), unknownOf(b)];
    return a === b || !((one?.unique && other?.alphabet) || (other?.unique && one?.alphabet));
  }
  return unknownOf(Math.min(a, b))?.alphabet?.test(String.fromCharCode(Math.max(a, b))) ?? true;
}

/** Whether the unknowns have any values, each taken by itself, for which the pattern matches. */
function canMatch(a: Symbols, text: Symbols): boolean {
  const b = text.flatMap((symbol) => (symbol === CHILD ? [ANY_ONE, ANY_RUN] : symbol));
  const runs = b.map(isRun);
  // `row[j]` is 1 if the first i symbols of the pattern can match the first j symbols of the text.
  let row = new Uint8Array(b.length + 1);
  row[0] = 1;
  for (let i = 0; ; i++) {
    const next = new Uint8Array(b.length + 1);
    const run = isRun(a[i]);
    for (let j = 0; j <= b.length; j++) {
      if (!row[j]) continue;
      const same = i < a.length && j < b.length && agree(a[i], b[j]);
      if (runs[j] || (run && same)) row[j + 1] = 1;
      if (run || (runs[j] && same)) next[j] = 1;
      if (same && !run && !runs[j]) next[j + 1] = 1;
    }
    if (i === a.length) return row[b.length] === 1;
    if (!next.includes(1)) return false;
    row = next;
  }
}
