import { getOrCreate } from '../../../../model/basics/collections';
import {
  fail,
  fingerprint,
  ObjectValue,
  setOf,
  toBoolean,
  toFields,
  toList,
  toNumber,
  toText,
  type Value,
} from '../values';
import type { ExactFunctions } from './exact';

/** Terraform's own limit. */
const MAX_RANGE = 1024;

function holds(list: Value): (item: Value) => boolean {
  const prints = new Set(toList(list).map(fingerprint));
  return (item) => prints.has(fingerprint(item));
}

function range(first: Value, ...rest: Value[]): Value {
  const [start, end] = rest.length === 0 ? [0, toNumber(first)] : [toNumber(first), toNumber(rest[0])];
  const step = rest.length > 1 ? toNumber(rest[1]) : start > end ? -1 : 1;
  const length = Math.ceil((end - start) / step);
  if (!(length >= 0 && length <= MAX_RANGE)) fail('the range is too long');
  return Array.from({ length }, (_none, at) => start + at * step);
}

function transpose(map: Value): Value {
  const result = new Map<string, string[]>();
  for (const [key, list] of toFields(map).entries()) {
    for (const item of toList(list)) getOrCreate(result, toText(item), () => []).push(key);
  }
  return new ObjectValue(result);
}

/** The functions that need fully known arguments. The others are in partial-collections.ts. */
export const COLLECTION_FUNCTIONS: ExactFunctions = {
  range,
  transpose,
  alltrue: (list) => toList(list).every((item) => item !== null && toBoolean(item)),
  anytrue: (list) => toList(list).some((item) => item !== null && toBoolean(item)),
  sort: (list) => toList(list).map(toText).sort(),
  index: (list, item) => {
    const at = toList(list).map(fingerprint).indexOf(fingerprint(item));
    return at < 0 ? fail('the item is not in the list') : at;
  },
  setintersection: (first, ...rest) =>
    setOf(rest.reduce<readonly Value[]>((kept, other) => kept.filter(holds(other)), toList(first))),
  setsubtract: (first, second) => {
    const isRemoved = holds(second);
    return setOf(toList(first).filter((item) => !isRemoved(item)));
  },
  matchkeys: (values, keys, wanted) => {
    const isWanted = holds(wanted);
    return toList(values).filter((_item, at) => isWanted(toList(keys)[at] ?? null));
  },
  chunklist: (list, size) => {
    const [items, length] = [toList(list), toNumber(size) || toList(list).length];
    if (!Number.isInteger(length) || length < 0) fail('the size is no whole number');
    return items.flatMap((_item, at) => (at % length === 0 ? [items.slice(at, at + length)] : []));
  },
};
