// Who can call a container app.
import { defined } from '../../../model/basics/collections';
import type { Resource } from '../deployments/resource';
import { allOf, asText } from '../expressions/values';
import type { Inventory } from './inventory';

export function environmentOf(app: Resource, inventory: Inventory): string {
  const id = app.get('properties', 'environmentId') ?? app.get('properties', 'managedEnvironmentId');
  return inventory.unknowns.id(asText(id)) || inventory.unknowns.of('environment', [app.id]);
}

/** Undefined if the app cannot be called from the internet without signing in. */
export function publicIngressOf(app: Resource, inventory: Inventory): { onlyIf?: string } | undefined {
  const ingress = (key: string): unknown => app.get('properties', 'configuration', 'ingress', key);
  const external = inventory.ifIs(ingress('external') ?? false, true);
  if (!external) return undefined;
  const [environment] = inventory.withId(environmentOf(app, inventory));
  const reachable = inventory.ifIs(environment?.get('properties', 'vnetConfiguration', 'internal') ?? false, false);
  if (!reachable) return undefined;
  const isRestricted = inventory.items(ingress('ipSecurityRestrictions')).length > 0;
  const signIn = inventory.withId(`${app.id}/authConfigs/current`).length > 0;
  const onlyIf = allOf(
    external.onlyIf,
    reachable.onlyIf,
    isRestricted ? "whether the ingress's IP restrictions let the caller in" : undefined,
    signIn ? "whether the app's authentication settings let in a caller who has not signed in" : undefined,
  );
  return defined({ onlyIf });
}
