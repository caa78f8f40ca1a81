// Physical names and logical ids are made of these hashes. Changing one replaces users' resources.
import { libraries } from '../on-demand';

export function sha256(text: string): Buffer {
  const { createHash } = libraries.crypto();
  return createHash('sha256').update(text).digest();
}

/** The first eight hex digits of SHA-256, which Terraform can compute too. */
export function hexHash(text: string): string {
  return sha256(text).toString('hex', 0, 4);
}

/** The length of a `nameHash`. */
export const NAME_HASH_LENGTH = 8;

/**
 * A 39-bit hash: a digit and seven lower-case letters or digits. The leading digit keeps it from looking like a word.
 */
export function nameHash(text: string): string {
  const bytes = sha256(text);
  return `${bytes.readUInt16BE(0) % 10}${(bytes.readUIntBE(2, 6) % 36 ** 7).toString(36).padStart(7, '0')}`;
}

/** A UUID of version 5 in the URL name space: the value of Terraform's `uuidv5("url", text)`. */
export function uuidOf(text: string): string {
  const { v5 } = libraries.uuid();
  return v5(text, v5.URL);
}
