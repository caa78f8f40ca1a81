import { deployedLength, MAX_PREFIX_LENGTH } from '../model/plan/deferred';
import { hexHash, NAME_HASH_LENGTH, nameHash } from '../model/basics/hash';
import type { StackSettings } from '../model/plan/plan';
import type { PlatformName } from '../model/clouds/platform-name';
import type { NameRule } from '../model/resource-types/built-in-type';

// Every function here decides physical names. Changing a result replaces users' resources.

const UID_LENGTH = 8;
const MAX_STEM_LENGTH = MAX_PREFIX_LENGTH - UID_LENGTH - 1;

/** Matches a name that ends like a hash. Such a name is hashed too, or it could equal another name's shortened form. */
const LOOKS_HASHED = /(^|-)\d[a-z0-9]{7}$/;

/** Cloud Storage refuses "google" and its near misspellings, and several services a name that starts with "goog". */
const GOOGLE = /g[o0]{2,}(?=g)/g;

/** What each cloud refuses in a prefix. */
export const RESERVED_PREFIXES: Readonly<Partial<Record<PlatformName, RegExp>>> = {
  aws: /^(sthree|amzn-s3-demo)(-|$)/,
  gcp: /^goog|g[o0]{2,}gl/,
  // Some names are the prefix without its hyphens.
  azure: /^(l-?o-?g-?i-?n|x-?b-?o-?x)|m-?i-?c-?r-?o-?s-?o-?f-?t|w-?i-?n-?d-?o-?w-?s/,
};

/**
 * Turns "microsoft" into "micrsoft" and "windows" into "windws". Azure refuses both in the name of anything with an
 * endpoint.
 */
function withoutTrademarks(text: string): string {
  return text.replace(/(m-?i-?c-?r-?)o-?(?=s-?o-?f-?t)|(w-?i-?n-?d-?)o-?(?=w-?s)/g, '$1$2');
}

function slug(name: string, platform: PlatformName): string {
  const plain = (name.toLowerCase().match(/[a-z0-9]+/g) ?? []).join('-');
  if (platform === 'azure') return withoutTrademarks(plain);
  return platform === 'gcp' ? plain.replace(GOOGLE, 'g') : plain;
}

function head(text: string, length: number): string {
  return text.slice(0, Math.max(0, length)).replace(/-$/, '');
}

/** The part of the default prefix that comes from the stack's id: legal on the cloud, and at most 24 characters. */
export function stemOf(stackId: string, platform: PlatformName): string {
  const plain = slug(stackId, platform);
  const stem = /^[a-z]/.test(plain) && !RESERVED_PREFIXES[platform]?.test(plain) ? plain : `s${plain}`;
  if (stem.length <= MAX_STEM_LENGTH) return stem;
  return `${head(stem, MAX_STEM_LENGTH - NAME_HASH_LENGTH - 1)}-${nameHash(stackId)}`;
}

/**
 * Splits a prefix into its stem and its final eight hex digits. If a chosen prefix has no such digits, its hash is
 * used.
 */
export function splitPrefix(prefix: string): { readonly stem: string; readonly uid: string } {
  const match = /^(.+)-([0-9a-f]{8}|⟦stackUid⟧)$/.exec(prefix);
  return match ? { stem: match[1], uid: match[2] } : { stem: prefix, uid: hexHash(prefix) };
}

/**
 * The physical name for `name`. It is legal under `rule`, and depends on nothing but the prefix and `name`.
 *
 * A name that is legal and short enough becomes `PREFIX-NAME`. Any other is shortened and ends in a hash of the whole
 * name, so that no two become equal. The prefix is kept whole if there is room for it and a hash, which is always true
 * of the names that grants match by prefix. Otherwise the prefix's stem is shortened and its eight digits are kept.
 */
export function physicalName(stack: Pick<StackSettings, 'platform' | 'prefix'>, name: string, rule: NameRule): string {
  const { platform, prefix } = stack;
  const plain = slug(name, platform);
  const { stem, uid } = splitPrefix(prefix);
  if (rule.hyphens === false) {
    const [whole, compactStem, compactName] = [prefix, stem, plain].map((text) => text.replaceAll('-', ''));
    const room = rule.maxLength - NAME_HASH_LENGTH;
    const start = deployedLength(whole) <= room ? whole : head(compactStem, room - UID_LENGTH) + uid;
    return start + head(compactName, room - deployedLength(start)) + nameHash(`${stem}/${name}`);
  }
  // On AWS the live part may take the prefix from a parameter, so no name may depend on its length.
  const room = rule.maxLength - (platform === 'aws' ? MAX_PREFIX_LENGTH : deployedLength(prefix)) - 1;
  const asItIs = plain === name && !LOOKS_HASHED.test(name) && !rule.reserved?.test(`-${name}`);
  const longEnough = deployedLength(prefix) + 1 + name.length >= (rule.minLength ?? 0);
  if (asItIs && longEnough && name.length <= room) return `${prefix}-${name}`;
  if (room >= NAME_HASH_LENGTH) {
    return [prefix, head(plain, room - NAME_HASH_LENGTH - 1), nameHash(name)].filter(Boolean).join('-');
  }
  return `${head(stem, rule.maxLength - UID_LENGTH - NAME_HASH_LENGTH - 2)}-${uid}-${nameHash(`${stem}/${name}`)}`;
}

/**
 * A key for logical ids: the words of `label`, for people, and a hash of `identity`.
 *
 * The project, the subscription, the region and the prefix's digits are removed from `identity` before hashing.
 * Otherwise turning one of them into a variable would change a grant's Terraform address, and Terraform would revoke
 * the grant.
 */
export function stableKey(stack: StackSettings, label: readonly string[], identity: string): string {
  const { projectName, projectNumber, subscriptionId, region } = stack.variables;
  const particular = new Set([projectName, projectNumber, subscriptionId, region]);
  const general = identity
    .replace(/(?<=⟦input\.\w+)\|cel/g, '')
    .replaceAll(splitPrefix(stack.prefix).uid, '⟦⟧')
    .replace(/[^\s/@|'"]+?(?=\.iam\.gserviceaccount\.com|[\s/@|'"]|$)/g, (part) =>
      particular.has(part) ? '⟦⟧' : part,
    );
  const words = label.map((word) => head(slug(word, 'aws'), 32)).filter(Boolean);
  return [...words, nameHash(general) + nameHash(`${general}.`).slice(0, 4)].join('_');
}
