/** For a resource that `Fn::ForEach` or SAM generates, the key in `Resources` of the entry that generated it. */
export const ORIGINS = new WeakMap<object, string>();
