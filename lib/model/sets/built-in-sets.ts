import { BUILT_IN_SET_SOURCES } from './built-in-sets.generated';
import { getOrCreate, own } from '../basics/collections';
import { loadSet, type LoadedSet } from './loaded-set';
import type { PermissionSet } from './permission-set';

const loaded = new Map<string, LoadedSet>();

export function builtInSetIds(): string[] {
  return Object.keys(BUILT_IN_SET_SOURCES);
}

/** A fresh copy of a built-in set, which the caller may change. */
export function builtInSetSource(id: string): PermissionSet | undefined {
  const json = own(BUILT_IN_SET_SOURCES, id);
  return json === undefined ? undefined : (JSON.parse(json) as PermissionSet);
}

/** A built-in set, loaded on first use. It is not validated here, since the tests validate every built-in set. */
export function builtInSet(id: string): LoadedSet | undefined {
  if (own(BUILT_IN_SET_SOURCES, id) === undefined) return undefined;
  return getOrCreate(loaded, id, () => loadSet(builtInSetSource(id) as PermissionSet));
}
