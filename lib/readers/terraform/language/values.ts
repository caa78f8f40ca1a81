// Terraform's values. One that is not known, of whatever type, is a string that is a single placeholder.
import { compare } from '../../../model/basics/collections';
import { isDeferred } from '../../../model/plan/deferred';
import type { Place } from '../../../model/basics/diagnostics';

export type Value = null | boolean | number | string | readonly Value[] | Fields;

/** An object or a map. A resource is one whose attributes are worked out on demand. */
export abstract class Fields {
  /** For a nested block, where it stands. */
  public place?: () => Place;

  public abstract get(key: string): Value | undefined;

  /** In Terraform's order. */
  public abstract keys(): string[];

  /** For a resource or a module, a placeholder that identifies it. Other objects are compared by content. */
  public get identity(): string | undefined {
    return undefined;
  }

  public entries(): [string, Value][] {
    return this.keys().map((key) => [key, this.get(key) ?? null]);
  }
}

export class ObjectValue extends Fields {
  private readonly fields: ReadonlyMap<string, Value>;

  public constructor(entries: Iterable<readonly [string, Value]>) {
    super();
    this.fields = new Map(entries);
  }

  public get(key: string): Value | undefined {
    return this.fields.get(key);
  }

  public keys(): string[] {
    return [...this.fields.keys()].sort();
  }
}

/** Terraform would fail here too. `try` catches it, and anywhere else the value is taken as not known. */
export class EvaluationError extends Error {}

export function fail(message: string): never {
  throw new EvaluationError(message);
}

export function objectOf(fields: Readonly<Record<string, Value>>): Fields {
  return new ObjectValue(Object.entries(fields));
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

/** Whether nothing is known of it, not even its type. */
export function isUnknown(value: Value | undefined): value is `⟦${string}⟧` {
  return typeof value === 'string' && value.startsWith('⟦') && value.indexOf('⟧') === value.length - 1;
}

/** Whether a value holds no placeholder. A resource always counts as holding one. */
export function isKnown(value: Value): boolean {
  return typeof value === 'string' ? !isDeferred(value) : typeof value !== 'object' || !isDeferred(fingerprint(value));
}

/** The most characters in one value. */
export const MAX_TEXT_LENGTH = 4_000_000;

export function limited(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? fail('a value is too large') : text;
}

const fingerprints = new WeakMap<object, string>();

/** A string that is equal for values that are certain to be equal. It contains their placeholders. */
export function fingerprint(value: Value): string {
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  let text = fingerprints.get(value);
  if (text === undefined) {
    const join = (parts: string[]): string => parts.reduce((all, part) => limited(`${all}${part},`), '');
    text = isList(value)
      ? `[${join(value.map(fingerprint))}]`
      : (value.identity ?? `{${join(value.entries().map((entry) => entry.map(fingerprint).join(':')))}}`);
    fingerprints.set(value, text);
  }
  return text;
}

const sets = new WeakSet<readonly Value[]>();

export function distinct(items: readonly Value[]): Value[] {
  return [...new Map(items.map((item) => [fingerprint(item), item])).values()];
}

/** A list without repeats, in Terraform's order, whose items are their own keys. */
export function setOf(items: readonly Value[]): readonly Value[] {
  const key = (item: Value): string => (typeof item === 'string' ? item : fingerprint(item));
  const set = distinct(items).sort((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : compare(key(a), key(b)),
  );
  sets.add(set);
  return set;
}

export function isSet(value: Value): boolean {
  return isList(value) && sets.has(value);
}

export function toText(value: Value | undefined): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : fail('a string is required');
}

export function toNumber(value: Value | undefined): number {
  const number =
    typeof value === 'string' && /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value) ? Number(value) : value;
  return typeof number === 'number' ? number : fail('a number is required');
}

export function toBoolean(value: Value | undefined): boolean {
  if (value === true || value === 'true') return true;
  return value === false || value === 'false' ? false : fail('a bool is required');
}

export function toList(value: Value | undefined): readonly Value[] {
  return isList(value) ? value : fail('a list is required');
}

export function toFields(value: Value | undefined): Fields {
  return value instanceof Fields ? value : fail('a map is required');
}

/** From parsed JSON, whose strings may hold placeholders. */
export function fromData(data: unknown, depth = 0): Value {
  if (depth > 100) fail('a value is nested too deeply');
  if (Array.isArray(data)) return data.map((item) => fromData(item, depth + 1));
  if (typeof data !== 'object' || data === null) return (data ?? null) as Value;
  return new ObjectValue(Object.entries(data).map(([key, item]) => [key, fromData(item, depth + 1)]));
}
