import type { Place } from './diagnostics';

/** The keys that lead to a value. */
export type Path = readonly (string | number)[];

/**
 * Finds where the value at `path` was written, or its key if `key` is true. A missing path gives its nearest parent.
 */
export type Locate = (path: Path, key?: boolean) => Place;

export function formatPath(path: Path): string {
  return path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at > 0 ? `.${key}` : key)).join('');
}

/** A `Locate` whose paths are relative to `base`. */
export function below(locate: Locate, ...base: Path): Locate {
  return (path, key) => locate([...base, ...path], key);
}
