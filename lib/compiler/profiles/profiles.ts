import { MANAGEMENT_PROFILE } from '../../model/declarations/access-model';
import { asList, defined, groupBy, sortBy, sortedUnique } from '../../model/basics/collections';
import { quote } from '../../model/basics/diagnostics';
import type { IdentityUse, PlannedProfile } from '../../model/plan/plan';
import type { ScopedSet } from '../grants/scoped-sets';
import type { Compilation } from '../compilation';
import type { Inventory } from '../inventory';

/** The profiles, each with its identity and with who uses it. */
export function planProfiles(
  { declarations, stack }: Compilation,
  inventory: Inventory,
  scopedSets: readonly ScopedSet[],
  uses: ReadonlyMap<string, IdentityUse> | undefined,
): PlannedProfile[] {
  const byProfile = groupBy(scopedSets, ({ profile }) => profile);
  const users = groupBy(inventory.resources.values(), ({ planned }) => planned.profile);
  const trusted = groupBy(declarations.trustedServices, ({ name }) => name);
  for (const { name, value, place } of declarations.trustedServices) {
    if (!inventory.hasProfile(name) || (name === MANAGEMENT_PROFILE && value.length > 0)) {
      inventory.checkProfile(name, value.length > 0 ? `the trust in ${quote(value[0])}` : 'a service account', place);
    }
  }
  return inventory.profiles.map((name) => {
    const scopes = [...groupBy(byProfile.get(name) ?? [], ({ scope }) => scope)];
    const use = uses?.get(name);
    return defined({
      name,
      identity: inventory.identities.get(name)?.planned,
      scopes: Object.fromEntries(scopes.map(([scope, held]) => [scope, held.map(({ set }) => set.id)])),
      management: name === MANAGEMENT_PROFILE && !!stack.settings.manager,
      usedBy: asList(users.get(name)).map(({ planned }) => planned.name),
      agentOf: inventory.agents.get(name),
      trustedServices: sortedUnique([
        ...asList(trusted.get(name)).flatMap(({ value }) => value),
        ...asList(use?.trustedServices),
      ]),
      outsideGrants: sortBy(asList(use?.outsideGrants), ({ source, description }) => `${source}\0${description}`),
      place: declarations.profiles.get(name)?.place,
    });
  });
}
