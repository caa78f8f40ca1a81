type Method = (...args: never[]) => unknown;

interface Wrapped {
  readonly original: Method;
  readonly byInstance: WeakMap<object, Method>;
}

/**
 * Replaces one object's method by what `wrap` makes of it, and returns the method as it was. Other objects of the class
 * are not affected.
 *
 * The replacement is installed on the class, because that is where jsii looks a method up for a call from another
 * language. It would miss a method that was set on the object itself, and no guardrail would be checked.
 */
export function wrapMethod<K extends string, T extends Record<K, Method>>(
  instance: T,
  name: K,
  wrap: (original: T[K]) => T[K],
): T[K] {
  let owner = Object.getPrototypeOf(instance) as Record<string | symbol, unknown>;
  while (!Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as typeof owner;
  // A global symbol, so that two copies of this package in one app wrap the class once.
  const key = Symbol.for(`alien-permissions.wrapped.${name}`);
  if (!Object.hasOwn(owner, key)) {
    const wrapped: Wrapped = { original: owner[name] as Method, byInstance: new WeakMap() };
    const value = function (this: object, ...args: never[]): unknown {
      return (wrapped.byInstance.get(this) ?? wrapped.original).apply(this, args);
    };
    Object.defineProperties(owner, {
      [key]: { value: wrapped },
      [name]: { value, writable: true, configurable: true },
    });
  }
  const { original, byInstance } = owner[key] as Wrapped;
  const inner = (byInstance.get(instance) ?? original.bind(instance)) as T[K];
  byInstance.set(instance, wrap(inner));
  return inner;
}
