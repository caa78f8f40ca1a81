// The built-in types and sets of the first release. A stack cannot give its own type one of these names, and gets a
// warning if it gives one to a set.
//
// These lists must never grow. A stack may already use the name of a later built-in type or set, and must keep its own
// meaning for that name.
import { own } from '../basics/collections';

const MANAGED = ['management', 'provision', 'view'];
const DATA = ['data-read', 'data-readwrite', 'data-write', ...MANAGED];

const RESERVED: Readonly<Record<string, readonly string[]>> = {
  'artifact-registry': ['pull', 'push', ...MANAGED],
  build: ['execute', 'start', ...MANAGED],
  function: ['execute', 'invoke', 'pull-images', ...MANAGED],
  kv: DATA,
  queue: ['receive', 'send', ...MANAGED],
  'service-account': ['impersonate'],
  storage: ['data-delete', ...DATA],
  vault: DATA,
};

export function isReservedType(name: string): boolean {
  return Object.hasOwn(RESERVED, name);
}

export function isReservedSet(id: string): boolean {
  const [type, ...rest] = id.split('/');
  return own(RESERVED, type)?.includes(rest.join('/')) ?? false;
}

/** Whether a type name means the built-in type in this Plan. It does unless the stack has its own type of that name. */
export function meansBuiltIn(types: Readonly<Record<string, { readonly builtIn?: boolean }>>, name: string): boolean {
  const planned = own(types, name);
  return isReservedType(name) || !planned || planned.builtIn === true;
}
