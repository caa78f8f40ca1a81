// When a dict or a map from another language stands for a struct, the jsii kernel drops the keys that the struct lacks.
// A misspelt `condition` would then widen a grant without a word. A value of the type `any` crosses whole, and the
// library's own validation sees it.

const ANY = { primitive: 'any' };

/**
 * A copy of the assembly (the `.jsii` file) for the jsii kernel to load at run time. It has the type `any` wherever a
 * caller could pass a dict for a struct without its keys being checked.
 *
 * The other languages' code is generated from the original, so it keeps its types. Two cases need no change:
 * - A property or a last parameter whose type is a struct alone, not a list, map or union. Python passes a dict there to
 *   the struct's constructor, which refuses unknown keys, and the other languages accept no map.
 * - A struct that the library only returns.
 */
export function keepUnknownKeys(original) {
  const assembly = structuredClone(original);
  const { types } = assembly;
  const isStruct = (type) => types[type.fqn]?.datatype === true;
  const partsOf = (type) => type.union?.types ?? (type.collection ? [type.collection.elementtype] : []);
  const structsIn = (type) => (isStruct(type) ? [type.fqn] : partsOf(type).flatMap(structsIn));

  const inputs = new Set();
  const visit = (holder, isChecked) => {
    const structs = structsIn(holder.type);
    for (const fqn of structs) inputs.add(fqn);
    if (structs.length > 0 && !isChecked) holder.type = ANY;
  };
  for (const { methods = [], initializer = {} } of Object.values(types)) {
    for (const { parameters = [] } of [initializer, ...methods]) {
      for (const parameter of parameters) visit(parameter, isStruct(parameter.type) && parameter === parameters.at(-1));
    }
  }
  // `visit` adds to `inputs`, so this loop also reaches the structs inside structs.
  for (const fqn of inputs) {
    const { interfaces = [], properties = [] } = types[fqn];
    for (const parent of interfaces) inputs.add(parent);
    for (const property of properties) visit(property, isStruct(property.type));
  }
  return assembly;
}
