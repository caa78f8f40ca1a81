import { sortedUnique } from '../basics/collections';
import type { Plan } from '../plan/plan';
import { notifiedQueues } from '../declarations/wiring';

/**
 * The resource providers to register for a stack. Those of the live part count, since the manager cannot register any.
 */
export function resourceProviders(plan: Plan): string[] {
  const owned = plan.resources.filter((resource) => !resource.existing);
  const identities = plan.profiles.flatMap((profile) => profile.identity ?? []);
  return sortedUnique([
    ...[...owned, ...identities].flatMap(({ cloudId }) => /\/providers\/([^/]+)/.exec(cloudId)?.[1] ?? []),
    ...(owned.some((resource) => resource.profile !== undefined) ? ['Microsoft.OperationalInsights'] : []),
    ...(owned.some((resource) => notifiedQueues(resource).length > 0) ? ['Microsoft.EventGrid'] : []),
    ...(plan.azure?.lighthouse ? ['Microsoft.ManagedServices'] : []),
  ]);
}
