import { distance } from 'fastest-levenshtein';
import { quote, quoteList } from './diagnostics';

/** The candidate that `given` is most likely a misspelling of, if any is near enough. */
export function closest(given: string, candidates: Iterable<string>): string | undefined {
  const wanted = given.slice(0, 256).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(wanted.length / 4)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > bestDistance) continue;
    const found = distance(wanted, candidate.toLowerCase());
    const tie = found === bestDistance && best !== undefined && candidate < best;
    if ((found < bestDistance || tie) && found < Math.max(wanted.length, candidate.length)) {
      best = candidate;
      bestDistance = found;
    }
  }
  return best;
}

/** The few candidates that `given` is short for, as "storage/write" is for "storage/data-write". */
function spelledOut(given: string, candidates: readonly string[]): string[] {
  const wordsOf = (name: string): string[] => name.toLowerCase().split(/[/-]/);
  const words = wordsOf(given);
  if (words.length < 2) return [];
  const found = candidates.filter((candidate) => words.every((word) => wordsOf(candidate).includes(word)));
  return found.length > 4 ? [] : [...new Set(found)].sort();
}

/** The fix for an unknown name: "Did you mean ...?" and `advice`. With neither, it lists the names that exist. */
export function suggest(given: string, candidates: Iterable<string>, advice?: string): string {
  const known = [...candidates];
  const near = closest(given, known);
  const meant = near === undefined ? spelledOut(given, known) : [near];
  if (meant.length > 0) return [`Did you mean ${meant.map(quote).join(' or ')}?`, advice].filter(Boolean).join(' ');
  return advice ?? (known.length > 0 ? `Use one of ${quoteList(known.sort())}.` : 'None is declared.');
}
