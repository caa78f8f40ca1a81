import { DERIVED_SETS, MANAGEMENT_PROFILE } from '../../model/declarations/access-model';
import { builtInSet } from '../../model/sets/built-in-sets';
import { asList, sortedUnique } from '../../model/basics/collections';
import { quote, quoteList } from '../../model/basics/diagnostics';
import type { LoadedSet } from '../../model/sets/loaded-set';
import type { Grant, PlannedResource } from '../../model/plan/plan';
import { PLATFORM_TITLES } from '../../model/clouds/platform-name';
import { matchesWildcard } from '../../model/basics/wildcard';
import type { ScopedSet } from '../grants/scoped-sets';
import { findType, type Compilation } from '../compilation';
import type { Inventory } from '../inventory';

/** The id of the set that the manager needs for a resource. Undefined for an existing one, which it does not manage. */
export function derivedSetId({ type, lifecycle, existing }: PlannedResource): string | undefined {
  return existing ? undefined : `${type}/${lifecycle === 'frozen' ? 'management' : 'provision'}`;
}

/** The sets that the lifecycles call for. */
export function derivedSets({ declarations }: Compilation, inventory: Inventory): LoadedSet[] {
  const ids = sortedUnique([...inventory.resources.values()].flatMap(({ planned }) => asList(derivedSetId(planned))));
  return ids.flatMap((id) =>
    asList(declarations.listedSets.has(id) ? declarations.sets.get(id)?.value : builtInSet(id)),
  );
}

/**
 * Warns of the frozen resources that a derived provision set also covers. Types are compared by their id format, since
 * on Azure "storage" and "kv" are both storage accounts.
 */
export function warnOfFrozen(compilation: Compilation, inventory: Inventory, scopedSet: ScopedSet): void {
  const { profile, set, type = '', place } = scopedSet;
  const { platform } = compilation.stack;
  // On Azure each key is in a Key Vault of its own, so the provision set of vaults covers keys too.
  const kindOf = (name: string): string | undefined =>
    findType(compilation, platform === 'azure' && name === 'key' ? 'vault' : name)?.platforms[platform]?.cloudId;
  const frozen = [...inventory.resources.values()]
    .filter(
      ({ planned }) => !planned.existing && planned.lifecycle === 'frozen' && kindOf(planned.type) === kindOf(type),
    )
    .map(({ planned }) => planned.name);
  if (frozen.length === 0) return;
  const message = `the derived set ${quote(set.id)} also covers the frozen ${quoteList(frozen, 4)}, since ${PLATFORM_TITLES[platform]} cannot grant on a live resource before it exists`;
  const fix = 'If the manager must not be able to replace the frozen resources, move them to a separate stack.';
  compilation.reporter.warning({ code: 'provision-covers-frozen', message, fix, profile, set: set.id }, place);
}

/** Warns where a management profile that the user wrote cannot do its job. */
export function checkManagement(compilation: Compilation, inventory: Inventory, grants: readonly Grant[]): void {
  const { declarations, reporter, stack } = compilation;
  const given = declarations.profiles.get(MANAGEMENT_PROFILE);
  if (!given) return;
  if (!stack.settings.manager) {
    const message = `the profile "management" is declared, but platform ${quote(stack.platform)} has no manager to use it`;
    reporter.warning(
      { code: 'no-manager', message, fix: 'Give the platform a "manager".', profile: MANAGEMENT_PROFILE },
      given.place,
    );
  }
  const held = grants.filter(({ profile, effect }) => profile === MANAGEMENT_PROFILE && effect === 'Allow');
  const patterns = sortedUnique(held.flatMap(({ actions }) => actions.map((action) => action.toLowerCase())));
  const holds = (action: string): boolean => patterns.some((pattern) => matchesWildcard(pattern, action));
  const sets = new Set(held.map(({ set }) => set));
  for (const { planned } of inventory.resources.values()) {
    const needed = `${planned.type}/provision`;
    if (derivedSetId(planned) !== needed || sets.has(needed)) continue;
    const requests = findType(compilation, planned.type)?.platforms[stack.platform]?.verbs.provision ?? [];
    if (requests.every((request) => holds((typeof request === 'string' ? request : request.action).toLowerCase())))
      continue;
    const message = `the profile "management" cannot create the live resource ${quote(planned.name)}, since it lacks ${quote(needed)}`;
    const fix = `Under "*", add ${quote(needed)}, or add ${quote(DERIVED_SETS)} to get every set that the resources' lifecycles need.`;
    reporter.warning(
      { code: 'cannot-provision', message, fix, profile: MANAGEMENT_PROFILE, resource: planned.name },
      given.place,
    );
  }
}
