// ARM's functions for lists and objects, and those that take texts as well.
import { canonicalJson, isRecord, sortBy } from '../../../model/basics/collections';
import { isDeferred } from '../../../model/plan/deferred';
import { itemsOf, memberOf } from './access';
import type { Functions } from './context';
import { ARM_LIMITS, beyondLimit } from './limits';
import { areEqual } from './logic';
import { takeText } from './texts';
import type { Unknowns } from './unknowns';
import { asText, field, isKnown, isPlain, isUnknown, keyIn } from './values';

/** A list that is made of others, of which some are not known. */
function joined(name: string, lists: unknown[], unknowns: Unknowns): string {
  return unknowns.of(name, lists, { items: lists.flatMap((list) => itemsOf(unknowns, list)) });
}

function distinct(items: unknown[]): unknown[] {
  return [...new Map(items.map((item) => [canonicalJson(item), item])).values()];
}

/** Later values win. With `deep`, objects under the same key are merged too. */
function merge(objects: Record<string, unknown>[], deep: boolean): Record<string, unknown> {
  const merged = new Map<string, [string, unknown]>();
  for (const [key, value] of objects.flatMap((object) => Object.entries(object))) {
    const [spelled, earlier] = merged.get(key.toLowerCase()) ?? [key];
    const both = deep && isRecord(earlier) && isRecord(value);
    merged.set(key.toLowerCase(), [spelled, both ? merge([earlier, value], true) : value]);
  }
  return Object.fromEntries(merged.values());
}

function lengthOf(value: unknown): number | undefined {
  if (Array.isArray(value) || isPlain(value)) return value.length;
  return value === null ? 0 : isRecord(value) ? Object.keys(value).length : undefined;
}

function contains([within, wanted]: unknown[], unknowns: Unknowns): boolean | undefined {
  if (Array.isArray(within)) {
    const found = within.map((item) => areEqual(item, wanted, unknowns));
    return found.includes(true) || (found.includes(undefined) ? undefined : false);
  }
  const text = asText(wanted);
  if (isRecord(within))
    return keyIn(within, text) !== undefined || (isKnown([text, Object.keys(within)]) ? false : undefined);
  if (typeof within !== 'string' || isDeferred(text)) return undefined;
  return within.split(/⟦[^⟧]*⟧/).some((part) => part.includes(text)) || (isDeferred(within) ? undefined : false);
}

/** Charges the budget for a function that walks all of its arguments, and returns them. */
function charged(args: unknown[], { budget }: Unknowns): unknown[] {
  budget.spend(budget.sizeOf(args));
  return args;
}

export const COLLECTIONS: Functions = {
  createarray: (args) => args,
  createobject: (args) => Object.fromEntries(args.flatMap((key, at) => (at % 2 ? [] : [[asText(key), args[at + 1]]]))),
  array: ([value]) => (Array.isArray(value) ? value : isUnknown(value) ? undefined : [value]),
  concat: (args, unknowns) => {
    if (args.every(Array.isArray)) return args.flat();
    const isList = args.some((one) => Array.isArray(one) || unknowns.about(one).items);
    return isList ? joined('concat', args, unknowns) : args.map(asText).join('');
  },
  union: (given, unknowns) => {
    const args = charged(given, unknowns).filter((one) => one !== null);
    if (args.every(Array.isArray)) return distinct(args.flat());
    if (args.some(Array.isArray)) return joined('union', args, unknowns);
    return args.every(isRecord) ? merge(args, true) : undefined;
  },
  shallowmerge: ([list], unknowns) =>
    Array.isArray(list) && charged(list, unknowns).every(isRecord) ? merge(list, false) : undefined,
  intersection: (args, unknowns) => {
    if (!isKnown(charged(args, unknowns))) return undefined;
    const [first, ...rest] = args;
    if (isRecord(first)) {
      const inAll = ([key, value]: [string, unknown]): boolean =>
        rest.every((one) => areEqual(field(one, key), value, unknowns));
      return Object.fromEntries(Object.entries(first).filter(inAll));
    }
    if (!Array.isArray(first) || !rest.every(Array.isArray)) return undefined;
    const others = rest.map((list) => new Set(list.map(canonicalJson)));
    return distinct(first).filter((item) => others.every((set) => set.has(canonicalJson(item))));
  },
  flatten: ([lists], unknowns) => {
    if (!Array.isArray(lists)) return undefined;
    return lists.every(Array.isArray) ? lists.flat() : joined('flatten', lists, unknowns);
  },
  contains,
  length: ([value], unknowns) => lengthOf(value) ?? unknowns.about(value).length,
  empty: ([value], unknowns) => {
    if (typeof value !== 'string' || !isDeferred(value)) return lengthOf(value) === 0;
    return /^(⟦[^⟧]*⟧)+$/.test(value) && !unknowns.about(value).length ? undefined : false;
  },
  first: ([of]) => (Array.isArray(of) ? (of[0] ?? null) : isPlain(of) ? of.slice(0, 1) : undefined),
  last: ([of]) => (Array.isArray(of) ? (of.at(-1) ?? null) : isPlain(of) ? of.slice(-1) : undefined),
  take: ([of, count], unknowns) => {
    if (typeof count !== 'number') return undefined;
    if (Array.isArray(of)) return of.slice(0, Math.max(count, 0));
    return typeof of === 'string' ? takeText(of, count, unknowns) : undefined;
  },
  skip: ([of, count]) =>
    typeof count === 'number' && (Array.isArray(of) || isPlain(of)) ? of.slice(Math.max(count, 0)) : undefined,
  range: ([start, count]) => {
    if (typeof start !== 'number' || typeof count !== 'number') return undefined;
    if (count > ARM_LIMITS.range) throw beyondLimit('numbers in one range()', ARM_LIMITS.range);
    return Array.from({ length: count }, (_, index) => start + index);
  },
  items: ([object]) =>
    isRecord(object)
      ? sortBy(Object.entries(object), ([key]) => key.toLowerCase()).map(([key, value]) => ({ key, value }))
      : undefined,
  objectkeys: ([object]) => (isRecord(object) ? sortBy(Object.keys(object), (key) => key.toLowerCase()) : undefined),
  tryget: ([of, ...keys], unknowns) => keys.reduce((held, key) => memberOf(unknowns, held, key), of) ?? null,
  indexfromend: ([list, at]) => (Array.isArray(list) && typeof at === 'number' ? list[list.length - at] : undefined),
  tryindexfromend: ([list, at, ...keys], unknowns) =>
    Array.isArray(list) && typeof at === 'number'
      ? COLLECTIONS.tryget([list, list.length - at, ...keys], unknowns)
      : undefined,
};
