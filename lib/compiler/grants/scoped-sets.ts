import { DERIVED_SETS, IDENTITY_TYPE, MANAGEMENT_PROFILE, STACK_SCOPE } from '../../model/declarations/access-model';
import { asList, sortBy } from '../../model/basics/collections';
import type { ScopeDeclaration } from '../../model/declarations/declarations';
import { formatPlace, quote, type Place } from '../../model/basics/diagnostics';
import type { LoadedSet } from '../../model/sets/loaded-set';
import { suggest } from '../../model/basics/suggest';
import type { Compilation, Target } from '../compilation';
import type { Groups } from '../resources/groups';
import type { Inventory } from '../inventory';
import { derivedSets } from '../profiles/management';
import type { SetCatalog } from './set-catalog';

/** One set that one profile has on one scope, with the scope resolved to resources. */
export interface ScopedSet {
  readonly profile: string;
  readonly scope: string;
  readonly set: LoadedSet;
  readonly type: string | undefined;
  /** The resources that the scope names, each with the chain of groups that leads to it. Undefined for `*`. */
  readonly targets?: { readonly target: Target; readonly via?: string[] }[];
  readonly derived?: boolean;
  /** The resource whose option, such as `notify`, needs this grant. */
  readonly wiredFor?: string;
  readonly place?: Place;
}

/** Resolves the profiles' scopes and sets. Nothing here depends on what a set grants. */
export class ScopeResolver {
  public constructor(
    private readonly compilation: Compilation,
    private readonly inventory: Inventory,
    private readonly groups: Groups,
    private readonly sets: SetCatalog,
  ) {}

  /** Each combination of profile, scope and set once, in an order that does not depend on the order of declaring. */
  public resolve(): ScopedSet[] {
    const { declarations, stack } = this.compilation;
    const all = declarations.profiles
      .all()
      .flatMap(({ name, value }) => value.scopes.flatMap((scope) => this.ofScope(name, scope)));
    if (stack.settings.manager && !declarations.profiles.has(MANAGEMENT_PROFILE)) all.push(...this.derived());
    const identity = ({ profile, scope, set }: ScopedSet): string => `${profile}\0${scope}\0${set.id}`;
    // If a set is both declared and derived, the declared one is kept, since it covers more resources.
    const sorted = sortBy(all, (one) => `${identity(one)}\0${one.derived ? 1 : 0}${formatPlace(one.place)}`);
    return sorted.filter((one, index) => index === 0 || identity(one) !== identity(sorted[index - 1]));
  }

  private derived(place?: Place): ScopedSet[] {
    const sets = derivedSets(this.compilation, this.inventory);
    for (const { id } of sets) this.sets.checkUnambiguous(id, 'the derived management profile uses', place);
    return sets.map((set) => ({
      profile: MANAGEMENT_PROFILE,
      scope: STACK_SCOPE,
      set,
      type: this.sets.typeOf(set),
      derived: true,
      place,
    }));
  }

  private ofScope(profile: string, declared: ScopeDeclaration): ScopedSet[] {
    const { scope } = declared;
    const usable = this.checkScope(profile, declared);
    return declared.sets.flatMap((reference): ScopedSet[] => {
      const { id, place } = reference;
      if (id === DERIVED_SETS) {
        if (profile === MANAGEMENT_PROFILE) return this.derived(place);
        const message = `profile ${quote(profile)} names ${quote(id)}, which only the profile "management" can use`;
        return this.refuse('unknown-set', message, 'Name the sets one by one.', place);
      }
      const set = this.sets.find(reference, profile, scope);
      if (!set || !usable) return [];
      const scopedSet = { profile, scope, set, type: this.sets.typeOf(set), place };
      if (scope !== STACK_SCOPE) return [{ ...scopedSet, targets: this.targets(scopedSet) }];
      if (scopedSet.type !== IDENTITY_TYPE) return [scopedSet];
      const message = `profile ${quote(profile)} has ${quote(id)} under "*", which would give it the permissions of every profile`;
      return this.refuse(
        'impersonate-all',
        message,
        'Scope the set to each profile that it may act as, by name.',
        place,
      );
    });
  }

  private checkScope(profile: string, { scope, place }: ScopeDeclaration): boolean {
    const { resources, groups, profiles } = this.compilation.declarations;
    if (scope === STACK_SCOPE) return true;
    if (profile === MANAGEMENT_PROFILE) {
      const message = `the profile "management" has the scope ${quote(scope)}, but it can have only the scope "*"`;
      this.refuse('management-scope', message, 'Move its sets under "*".', place);
    } else if (!resources.has(scope) && !groups.has(scope) && !this.inventory.hasProfile(scope)) {
      const message = `profile ${quote(profile)} has the scope ${quote(scope)}, which is not a resource, a group or a profile`;
      const fix = suggest(scope, [STACK_SCOPE, ...resources.names(), ...groups.names(), ...profiles.names()]);
      this.refuse('unknown-scope', message, fix, place);
    } else return true;
    return false;
  }

  /**
   * Resolves a scope other than `*`. If a resource and a profile share the name, the set's type decides between them.
   */
  private targets(scopedSet: ScopedSet & { readonly place: Place }): NonNullable<ScopedSet['targets']> {
    const { profile, scope, set, type, place } = scopedSet;
    const { resources, groups } = this.compilation.declarations;
    const who = `profile ${quote(profile)} scopes ${quote(set.id)} to`;
    const wrongType = (what: string): never[] =>
      this.refuse(
        'wrong-type',
        `${who} ${what}, but the set is for the type ${quote(type)}`,
        `Scope it to a ${type === IDENTITY_TYPE ? 'profile' : quote(type)}, or use a set for the type of that scope.`,
        place,
      );

    if (this.inventory.hasProfile(scope) && (type === IDENTITY_TYPE || (!resources.has(scope) && !groups.has(scope)))) {
      if (type !== undefined && type !== IDENTITY_TYPE) return wrongType(`the profile ${quote(scope)}`);
      if (!this.inventory.checkProfile(scope, `a scope of profile ${quote(profile)}`, place)) return [];
      return asList(this.inventory.identities.get(scope)).map((target) => ({ target }));
    }
    const named = groups.has(scope) ? [...this.groups.resourcesOf(scope)] : [[scope, undefined] as const];
    // An invalid resource counts as matching: it already has an error, and its type is not known.
    const fitting = named.filter(([name]) => type === undefined || (resources.get(name)?.value.type ?? type) === type);
    if (fitting.length === 0 && groups.get(scope))
      return wrongType(`the group ${quote(scope)}, which has no resource of the set's type`);
    if (fitting.length === 0 && resources.get(scope))
      return wrongType(`${quote(scope)}, which has the type ${quote(resources.get(scope)?.value.type)}`);
    return fitting.flatMap(([name, via]) => {
      const target = this.inventory.resources.get(name);
      if (target?.planned.lifecycle !== 'live') return target ? [{ target, via }] : [];
      const message = `${who} the live resource ${quote(name)}${via ? ` through the group ${quote(scope)}` : ''}, which does not exist yet when the setup part makes the grants`;
      return this.refuse(
        'live-scope',
        message,
        'Grant the set under "*", or make the resource frozen or live-on-setup.',
        place,
      );
    });
  }

  private refuse(code: string, message: string, fix: string, place: Place): never[] {
    this.compilation.reporter.error({ code, message, fix }, place);
    return [];
  }
}
