import { canonicalJson } from '../model/basics/collections';
import { hexHash } from '../model/basics/hash';

/**
 * A hash for `Unread.digest`. It ignores the order of keys, templates' names in placeholders, and passwords in URLs.
 */
export function digestOf(value: unknown): string {
  const text = canonicalJson(value)
    .replace(/⟦[^⟦⟧~]*~/g, '⟦')
    .replace(/:\/\/[^/@\s"]*@/g, '://');
  return hexHash(text) + hexHash(`${text}.`);
}
