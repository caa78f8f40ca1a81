import type { IConstruct } from 'constructs';

// Questions about an app's construct tree, and state that is kept in it.

/** False once the app has removed the construct, or one above it, from the tree. */
export function isAttached(construct: IConstruct): boolean {
  return construct.node.scopes.every(
    (found) => !found.node.scope || found.node.scope.node.tryFindChild(found.node.id) === found,
  );
}

/** Whether a name that starts with one prefix could also start with the other, as with `app` and `app-prod`. */
export function overlap(a: string, b: string): boolean {
  return `${a}-`.startsWith(`${b}-`) || `${b}-`.startsWith(`${a}-`);
}

/**
 * Gets or creates state on a construct. It is kept under a global symbol, so two copies of this package in one app
 * share it.
 */
export function sharedOn<T>(holder: IConstruct, name: string, create: () => T): T {
  const key = Symbol.for(`alien-permissions.${name}`);
  if (!(key in holder)) Object.defineProperty(holder, key, { value: create() });
  return (holder as unknown as Record<symbol, T>)[key];
}
