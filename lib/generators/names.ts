import type { LoadedEntry, LoadedSet } from '../model/sets/loaded-set';

/** The words of an id, each with a capital: `storage/data-read` has Storage, Data and Read. */
export function words(id: string): string[] {
  return (id.match(/[A-Za-z0-9]+/g) ?? []).map((word) => word[0].toUpperCase() + word.slice(1));
}

/**
 * The words that name an entry: the set's id, followed by the entry's key if the set has several entries on the cloud.
 */
export function entryWords(set: LoadedSet, entry: LoadedEntry, siblings: readonly LoadedEntry[]): string[] {
  return [...words(set.id), ...(siblings.length > 1 ? words(entry.key) : [])];
}

export function camelCase(parts: readonly string[]): string {
  return parts.join('').replace(/^./, (first) => first.toLowerCase());
}

/** Shortens a title or a description to `most` bytes. It never cuts inside a character or a placeholder. */
export function truncate(text: string, most: number): string {
  if (Buffer.byteLength(text) <= most) return text;
  const kept = Buffer.from(text).toString('utf8', 0, most - 3);
  return `${kept.replace(/\uFFFD+$/, '').replace(/⟦[^⟧]*$/, '')}...`;
}
