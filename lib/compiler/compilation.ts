import { MANAGEMENT_PROFILE } from '../model/declarations/access-model';
import type { Declarations } from '../model/declarations/declarations';
import type { DeferredValues } from '../model/plan/deferred';
import type { Reporter } from '../model/basics/diagnostics';
import type { Scope, StackSettings } from '../model/plan/plan';
import { isReservedType } from '../model/declarations/reserved-names';
import type { BuiltInType } from '../model/resource-types/built-in-type';
import type { ResourceType } from '../model/resource-types/resource-type';
import { BUILT_IN_TYPES } from '../model/resource-types';
import type { Variables } from '../model/sets/variables';

/** The state that all steps share while one stack is compiled for one cloud. */
export interface Compilation {
  readonly declarations: Declarations;
  readonly stack: StackSettings;
  readonly deferred: DeferredValues;
  readonly reporter: Reporter;
}

/** A resource or an identity, with all the variables that a resource binding on it sees. */
export interface Target<T extends Scope = Scope> {
  readonly planned: T;
  readonly variables: Variables;
}

/** The library's type of this name, unless the stack has one of its own. */
export function builtInType(
  { declarations }: Pick<Compilation, 'declarations'>,
  name: string,
): BuiltInType | undefined {
  return isReservedType(name) || !declarations.types.has(name) ? BUILT_IN_TYPES.get(name) : undefined;
}

export function findType(compilation: Compilation, name: string): ResourceType | undefined {
  return builtInType(compilation, name) ?? compilation.declarations.types.get(name)?.value;
}

export function typeNames({ declarations }: Compilation): string[] {
  return [...new Set([...BUILT_IN_TYPES.keys(), ...declarations.types.names()])];
}

/**
 * Whether a profile is delegated through Lighthouse. It then has no identity, since the manager gets its roles
 * directly.
 */
export function isDelegated({ settings }: StackSettings, profile: string): boolean {
  return profile === MANAGEMENT_PROFILE && settings.name === 'azure' && !!settings.manager && !settings.manager.oidc;
}
