import * as z from '../model/basics/zod';
import { own } from '../model/basics/collections';
import { PermissionsError, quote, Reporter, type Place } from '../model/basics/diagnostics';
import { parseSet, type LoadedEntry, type LoadedSet } from '../model/sets/loaded-set';
import { BindingTarget, type PermissionSet } from '../model/sets/permission-set';
import { copyPlainData } from '../model/basics/plain-data';
import type { PlatformName } from '../model/clouds/platform-name';
import { BUILT_IN_TYPES } from '../model/resource-types';
import { typeVariables } from '../model/resource-types/type-variables';
import { formatPath, strict, text, validate, type Path } from '../model/basics/validate';
import type { Variables } from '../model/sets/variables';
import type { GeneratorOptions } from './options';

const optionsSchema = strict({
  target: z.enum(BindingTarget),
  variables: z.record(z.string(), z.string()).optional(),
  principal: z.string().min(1).optional(),
  logicalId: text(/^[A-Za-z0-9]+$|Token\[/, 'letters and digits').optional(),
});

/** The variables of `entry.onlyWith` that have no value. The entry applies if there are none. */
export function unmetVariables(entry: LoadedEntry, variables: Variables): string[] {
  return (entry.onlyWith ?? []).filter((name) => own(variables, name) === undefined);
}

/** The resource type that a set names, in `resourceType` or at the start of its id. The type may not exist. */
export function claimedType(set: LoadedSet): string | undefined {
  return set.source.resourceType ?? (set.id.includes('/') ? set.id.split('/')[0] : undefined);
}

/** A call of a generator, validated. */
export class GeneratorRequest {
  public readonly set: LoadedSet;
  public readonly options: GeneratorOptions;
  public readonly target: 'stack' | 'resource';
  public readonly variables: Variables;

  public constructor(
    private readonly platform: PlatformName,
    set: PermissionSet,
    options: GeneratorOptions,
    defaults: (request: GeneratorRequest) => Variables = (): Variables => ({}),
  ) {
    this.set = parseSet(set);
    const reporter = new Reporter();
    const locate = (path: Path): Place => ({ path: formatPath(['options', ...path]) });
    const valid = validate(optionsSchema, copyPlainData(options, locate, reporter), {
      what: 'the options',
      locate,
      reporter,
    });
    reporter.throwIfErrors();
    this.options = valid as GeneratorOptions;
    this.target = this.options.target === BindingTarget.STACK ? 'stack' : 'resource';
    const given = { ...defaults(this), ...this.options.variables };
    const type = BUILT_IN_TYPES.get(claimedType(this.set) ?? '')?.platforms[platform];
    this.variables = { ...(type && typeVariables(type, given)), ...given };
  }

  /** The entries that apply, each with its binding for the target. */
  public bound<E extends LoadedEntry>(entries: readonly E[]): [E, NonNullable<E['binding']['stack']>][] {
    const withBinding = entries.filter((entry) => entry.binding[this.target]);
    // Leaving out a Deny would widen what the other entries allow.
    const lost = entries.some((entry) => !withBinding.includes(entry) && 'effect' in entry && entry.effect === 'Deny');
    if (lost || (entries.length > 0 && withBinding.length === 0)) {
      throw PermissionsError.of({
        code: 'no-binding',
        message: `${lost ? 'a Deny entry of ' : ''}set ${quote(this.set.id)} has no ${quote(this.target)} binding on ${this.platform}`,
        fix: `Add that binding, or use BindingTarget.${this.target === 'stack' ? 'RESOURCE for each resource' : 'STACK'}.`,
      });
    }
    return withBinding
      .filter((entry) => unmetVariables(entry, this.variables).length === 0)
      .map((entry) => [entry, entry.binding[this.target] as NonNullable<E['binding']['stack']>]);
  }

  public get principal(): string {
    if (this.options.principal !== undefined) return this.options.principal;
    const message = `set ${quote(this.set.id)} cannot be bound without a principal`;
    throw PermissionsError.of({ code: 'missing-key', message, fix: 'Give "principal" in the options.' });
  }
}
