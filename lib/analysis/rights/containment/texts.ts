// Finds a text that passes some tests and fails others.
import { unique } from '../../../model/basics/collections';
import { isFreeText } from '../../matching/symbols';
import type { Test, TextRelation } from './formula';
import { findText, globOf, loosened, matches, ONE_CHARACTER, OTHER, piecesOf, type Glob } from './globs';

/** A value, or the reason why it is not known whether there is one, worded to complete "depends on ...". */
export type Outcome<T> =
  { readonly value: T; readonly doubt?: undefined } | { readonly value?: T; readonly doubt: string };

/** Gives the words to try where a text is free to hold anything. `before` is the text up to there. */
export type Filler = (before: string) => string;

export const TOO_HARD = 'more combinations than the comparison tries';
const MOST_COMBINATIONS = 2_000;

const cache = new WeakMap<Test, { readonly exact: Set<string>; readonly globs: Glob[]; readonly all: Glob[] }>();

function patternsOf(test: Test): NonNullable<ReturnType<typeof cache.get>> {
  if (!cache.has(test)) {
    const relation = (test.relation === 'bool' ? 'equals' : test.relation) as TextRelation;
    const all = test.values.map((value) => globOf(relation, String(value), test.anyCase));
    const isExact = (glob: Glob): boolean => !glob.anyCase && isLiteral(glob);
    const exact = new Set(all.filter(isExact).map(({ pieces }) => pieces.join('')));
    cache.set(test, { exact, globs: all.filter((glob) => !isExact(glob)), all });
  }
  return cache.get(test)!;
}

function isLiteral({ pieces }: Glob): boolean {
  return pieces.every((piece) => typeof piece === 'string');
}

export function matchesText(test: Test, text: string): boolean {
  const { exact, globs } = patternsOf(test);
  if (exact.has(text) || globs.length === 0) return exact.has(text);
  const pieces = piecesOf(text);
  return globs.some((glob) => matches(glob, pieces));
}

/** A parameter or a policy variable may be any text, and an account may be one that is spelled out elsewhere. */
function isOpen(piece: string): boolean {
  if (piece.length === 1) return false;
  return piece.startsWith('$') || /^⟦aws(AccountId|Region)⟧$/.test(piece) || isFreeText(piece.slice(1, -1));
}

function filled(pieces: readonly string[], filler: Filler): string {
  return pieces.reduce(
    (text, piece, at) => (piece !== OTHER ? text + piece : pieces[at - 1] === OTHER ? text : text + filler(text)),
    '',
  );
}

/** Each way to take one pattern from every list, leaving out those whose beginnings already differ. */
function* combinations(lists: readonly (readonly Glob[])[], chosen: Glob[] = []): Generator<Glob[]> {
  if (chosen.length === lists.length) return yield chosen;
  const differ = (a: Glob, b: Glob): boolean => {
    const at = a.pieces.findIndex((piece, index) => typeof piece !== 'string' || piece !== b.pieces[index]);
    const isCharacter = ({ pieces }: Glob): boolean => typeof pieces[at] === 'string' && pieces[at].length === 1;
    return !a.anyCase && !b.anyCase && isCharacter(a) && isCharacter(b);
  };
  for (const glob of lists[chosen.length]) {
    if (!chosen.some((other) => differ(glob, other))) yield* combinations(lists, [...chosen, glob]);
  }
}

/**
 * The placeholder whose value could make patterns overlap that otherwise do not.
 *
 * Undefined also if an unwanted pattern contains one of them whole, since that is so for every value.
 */
function placeholderInDoubt(chosen: Glob[], strict: boolean[], unwanted: Glob[]): string | undefined {
  if (!chosen.some(({ pieces }) => pieces.some((piece) => typeof piece === 'string' && isOpen(piece))))
    return undefined;
  let found: string | undefined;
  for (const [at, a] of chosen.entries()) {
    for (const [before, b] of chosen.slice(0, at).entries()) {
      const opened: string[] = [];
      const loose = loosened(
        a,
        b,
        (piece) => !strict[at] && !strict[before] && isOpen(piece) && opened.push(piece) > 0,
      );
      if (findText(loose, []) === null) return undefined;
      found ??= opened[0];
    }
  }
  return found && !chosen.some((glob) => findText([glob], unwanted) === null) ? found : undefined;
}

/**
 * A text that passes all of `must` and none of `mustNot`. Undefined if there is none, whatever the placeholders are.
 */
export function findMatching(
  must: readonly Test[],
  mustNot: readonly Test[],
  filler: Filler,
): Outcome<string> | undefined {
  const passes = (text: string): boolean =>
    must.every((one) => matchesText(one, text)) && !mustNot.some((one) => matchesText(one, text));
  const unwanted = mustNot.flatMap((one) => patternsOf(one).all);
  let doubt: string | undefined;
  let count = 0;
  for (const chosen of combinations(must.map((one) => patternsOf(one).all))) {
    if (++count > MOST_COMBINATIONS) return { doubt: TOO_HARD };
    const spelled = chosen.map(({ pieces }) =>
      pieces.map((piece) => (typeof piece === 'string' ? piece : piece === ONE_CHARACTER ? 'x' : OTHER)),
    );
    const simple = unique(chosen.length > 0 ? spelled.map((pieces) => filled(pieces, filler)) : [filler('')]).find(
      passes,
    );
    if (simple !== undefined) return { value: simple };
    const found = chosen.some((glob) => isLiteral(glob) && !glob.anyCase) ? null : findText(chosen, unwanted);
    const value =
      found &&
      [filled(found, filler), ...[...'xq0_~'].map((char) => found.join('').replaceAll(OTHER, char))].find(passes);
    if (typeof value === 'string') return { value };
    if (found !== null) doubt ??= TOO_HARD;
    else if (doubt === undefined && chosen.length > 1) {
      const open = placeholderInDoubt(
        chosen,
        must.map((one) => !!one.strict),
        unwanted,
      );
      doubt = open && `the value of ${open}`;
    }
  }
  return doubt === undefined ? undefined : { doubt };
}
