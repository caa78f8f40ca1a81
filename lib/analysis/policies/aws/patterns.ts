// IAM's patterns: wildcards, policy variables and ARNs.
import type { Facts } from '../clause';
import { match } from '../../matching/match';
import { symbolsOf, unknownValue, type Reading, type Symbols } from '../../matching/symbols';
import { and, type Truth } from '../../matching/truth';

const COLON = ':'.charCodeAt(0);
const VARIABLE = /\$\{([^{},]+)(?:,\s*'((?:[^']|'')*)'\s*)?\}/g;

/** IAM refuses a policy that names another partition than its own, so the partition never decides. */
export function inOnePartition(text: string): string {
  return text.replace(/^arn:(⟦awsPartition⟧|aws-[a-z-]+):/, 'arn:aws:');
}

/**
 * Fills in policy variables such as `${aws:username}`. Undefined if the request lacks one: IAM then matches nothing.
 */
export function resolve(template: string, facts: Facts, reading: Reading): Symbols | undefined {
  const text = inOnePartition(template);
  const plain = { ignoreCase: reading.ignoreCase };
  const pieces: Symbols[] = [];
  let end = 0;
  for (const { 0: whole, 1: key, 2: fallback, index } of text.includes('${') ? text.matchAll(VARIABLE) : []) {
    const values = /^[*?$]$/.test(key) ? [key] : facts(key.trim().toLowerCase());
    const value = values?.length === 1 ? values[0] : fallback?.replaceAll("''", "'");
    if (values !== undefined && value === undefined) return undefined;
    pieces.push(
      symbolsOf(text.slice(end, index), reading),
      values === undefined ? unknownValue(`the request's ${key}`) : symbolsOf(inOnePartition(value as string), plain),
    );
    end = index + whole.length;
  }
  const rest = symbolsOf(text.slice(end), reading);
  return pieces.length === 0 ? rest : [...pieces, rest].flat();
}

/** An ARN or a pattern of them. It has no parts if it has too few colons, as `*` and a token do. */
export interface Arn {
  readonly whole: Symbols;
  readonly parts?: readonly Symbols[];
}

export function arnOf(whole: Symbols): Arn {
  const parts: Symbols[] = [];
  let start = 0;
  while (parts.length < 5) {
    const colon = whole.indexOf(COLON, start);
    if (colon < 0) return { whole };
    parts.push(whole.slice(start, colon));
    start = colon + 1;
  }
  return { whole, parts: [...parts, whole.slice(start)] };
}

/** The order in which to compare the fields of an ARN: the service is short, and the resource differs most often. */
const FIELD_ORDER = [2, 5, 4, 3, 1, 0];

/** A wildcard stays inside its part of the ARN. The last part may hold colons. */
export function matchArn(pattern: Arn, arn: Arn): Truth {
  if (!pattern.parts || !arn.parts) return match(pattern.whole, arn.whole);
  let truth: Truth = true;
  for (const at of FIELD_ORDER) if (truth !== false) truth = and(truth, match(pattern.parts[at], arn.parts[at]));
  return truth;
}
