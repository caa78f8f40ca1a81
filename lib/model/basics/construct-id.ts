/**
 * The construct id for a declared name. A name such as `constructor` gets an `@`, since the constructs library would
 * mistake the property of `Object.prototype` for an existing child.
 */
export function constructId(name: string): string {
  return typeof name === 'string' && name in Object.prototype ? `${name}@` : name;
}
