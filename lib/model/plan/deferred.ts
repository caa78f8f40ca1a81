import { sortKeys } from '../basics/collections';
import { hexHash, uuidOf } from '../basics/hash';
import { keyBehind } from '../clouds/key-ids';

/**
 * A value that is known only at deployment.
 *
 * The Plan writes it as a placeholder, `⟦name⟧`, inside a string. `⟦name|cel⟧` means the value escaped for a CEL
 * string. Everything outside a placeholder is literal, including `${...}`. User input may not contain these brackets.
 */
export type DeferredValue =
  /** Supplied by the cloud. The name is a key of `CLOUD_VALUES`, or stands for the id of one of the stack's KMS keys. */
  | { readonly kind: 'cloud' }
  /** A token of the user's, named after the place where it was given. */
  | { readonly kind: 'input' }
  /** The principal id of a profile's managed identity. */
  | { readonly kind: 'principal'; readonly profile: string }
  /** The first eight hex digits of the SHA-256 of `of`. */
  | { readonly kind: 'hash'; readonly of: string }
  /** The version 5 UUID of `of`, in the URL name space. */
  | { readonly kind: 'uuid'; readonly of: string }
  /** The part of `of` at `index`, once it is split at `separator`. */
  | { readonly kind: 'field'; readonly of: string; readonly separator: string; readonly index: number };

/** The values that a cloud supplies: the longest that each can be, and a typical one. */
export const CLOUD_VALUES = {
  awsPartition: { maxLength: 10, sample: 'aws' },
  awsAccountId: { maxLength: 12, sample: '123456789012' },
  awsRegion: { maxLength: 15, sample: 'us-east-1' },
  awsUrlSuffix: { maxLength: 16, sample: 'amazonaws.com' },
  /**
   * The eight hex digits at the end of the prefix. On AWS, the start of the UUID of the setup part's CloudFormation
   * stack.
   */
  stackUid: { maxLength: 8, sample: '0a1b2c3d' },
  projectNumber: { maxLength: 13, sample: '123456789012' },
} as const;

export type CloudValueName = keyof typeof CLOUD_VALUES;

/** The length assumed for a user's token when a size must be computed. Nearly every name or ARN is shorter. */
export const ASSUMED_INPUT_LENGTH = 128;

const PLACEHOLDER = /⟦([^⟦⟧|]+)(?:\|(cel))?⟧/g;

/** A CDK or CDKTF string token. */
export const FRAMEWORK_TOKEN = /\$\{(?:Tf)?Token\[[^\]\s]+\]\}/g;

/** Whatever either framework would resolve in a text: a token for a string, a list or a map, or one for a number. */
export const ANY_FRAMEWORK_TOKEN = /[$#&]\{(?:Tf)?Token\[[^\]\s]+\]\}|-1\.\d{10,16}e\+289/;

export function placeholder(name: string): string {
  return `⟦${name}⟧`;
}

export function isDeferred(text: string): boolean {
  return text.includes('⟦');
}

/** Whether two values are known to differ. False if the second is absent, or either is known only at deployment. */
export function surelyDiffer(ours: string, theirs: string | undefined): boolean {
  return theirs !== undefined && ours !== theirs && !isDeferred(ours + theirs);
}

/** Rewrites each placeholder with `value`, and the text between them with `literal`. */
export function mapPlaceholders(
  text: string,
  value: (name: string, filter: 'cel' | undefined) => string,
  literal: (part: string) => string = (part): string => part,
): string {
  if (!isDeferred(text)) return literal(text);
  let result = '';
  let end = 0;
  for (const match of text.matchAll(PLACEHOLDER)) {
    result += literal(text.slice(end, match.index)) + value(match[1], match[2] as 'cel' | undefined);
    end = match.index + match[0].length;
  }
  return result + literal(text.slice(end));
}

/** The names of the placeholders in `text`. */
export function placeholdersIn(text: string): string[] {
  return isDeferred(text) ? [...text.matchAll(PLACEHOLDER)].map((match) => match[1]) : [];
}

/** Whether `name` is supplied by a cloud, so that its shape is known and it holds no quote or wildcard. */
export function isCloudValue(name: string): name is CloudValueName {
  return Object.hasOwn(CLOUD_VALUES, name);
}

/** The most characters that `text` can have once deployed. A user's token counts as `inputLength`. */
export function deployedLength(text: string, inputLength = ASSUMED_INPUT_LENGTH): number {
  if (!isDeferred(text)) return text.length;
  return mapPlaceholders(text, (name) =>
    '.'.repeat(isCloudValue(name) ? CLOUD_VALUES[name].maxLength : (KNOWN_LENGTHS.get(name) ?? inputLength)),
  ).length;
}

/** The longest prefix. Even the shortest kind of name that contains the whole prefix then has room for a hash. */
export const MAX_PREFIX_LENGTH = 33;

const KNOWN_LENGTHS = new Map([
  ['prefix', MAX_PREFIX_LENGTH],
  ['managingAccountId', 12],
]);

/** The deferred values of one stack. `hash`, `uuid` and `field` return the result itself if their input is known. */
export class DeferredValues {
  private readonly values: Map<string, DeferredValue>;

  public constructor(values: Readonly<Record<string, DeferredValue>> = {}) {
    this.values = new Map(Object.entries(values));
  }

  /** What a placeholder stands for. A name that is neither defined here nor supplied by the cloud is a user's token. */
  public get(name: string): DeferredValue {
    return this.values.get(name) ?? { kind: isCloudValue(name) || keyBehind(name) !== undefined ? 'cloud' : 'input' };
  }

  public define(name: string, value: DeferredValue): string {
    this.values.set(name, value);
    return placeholder(name);
  }

  public hash(name: string, of: string): string {
    return isDeferred(of) ? this.define(name, { kind: 'hash', of }) : hexHash(of);
  }

  public uuid(name: string, of: string): string {
    return isDeferred(of) ? this.define(name, { kind: 'uuid', of }) : uuidOf(of);
  }

  public field(name: string, of: string, separator: string, index: number): string {
    const before = of.split('⟦')[0].split(separator);
    if (!isDeferred(of) || before.length > index + 1) return before[index] ?? '';
    return this.define(name, { kind: 'field', of, separator, index });
  }

  public toRecord(): Record<string, DeferredValue> {
    return sortKeys(Object.fromEntries(this.values));
  }
}
