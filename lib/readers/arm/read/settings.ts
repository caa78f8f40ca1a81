// Settings that work like a role assignment: Key Vault's access policies, and anonymous access.
import type { AzureAccess } from '../../../model/deployment/contents';
import { accessPolicyPermissions } from '../../azure/access-policies';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { parseId } from '../../azure/ids';
import { ANONYMOUS_PULL, anonymousPermissions } from '../../azure/keys';
import type { Resource } from '../deployments/resource';
import { allOf, asText, isPlain } from '../expressions/values';
import type { Inventory } from './inventory';

/** From this API version on, a new vault uses roles unless it says otherwise. */
const ROLES_BY_DEFAULT = '2026-02-01';

export function usesRoles(vault: Resource): boolean | undefined {
  const version = vault.get('apiVersion') ?? '';
  return isPlain(version) ? version >= ROLES_BY_DEFAULT : undefined;
}

/** An access policy's permissions, grouped by the condition under which it has them. An unknown one may be any. */
function permissionsIn(policy: unknown, inventory: Inventory): Map<string | undefined, Record<string, string[]>> {
  const found = new Map<string | undefined, Record<string, string[]>>();
  for (const kind of ['secrets', 'keys', 'certificates', 'storage']) {
    for (const { value, onlyIf } of inventory.items(inventory.member(policy, 'permissions', kind))) {
      const condition = isPlain(value) ? onlyIf : 'which permissions the access policy has';
      const lists = found.get(condition) ?? {};
      found.set(condition, lists);
      (lists[kind] ??= []).push(...(isPlain(value) ? [value] : ['all', 'purge']));
    }
  }
  return found;
}

/**
 * Reads the access policies of a vault, or of its child `accessPolicies`, whose name is "add", "replace" or "remove".
 */
export function readAccessPolicies(resource: Resource, inventory: Inventory): void {
  const { topId: scope = resource.id, names } = parseId(resource.id);
  const inForce = inventory.ifOwnerHas(scope, 'enableRbacAuthorization', false, usesRoles);
  if (!inForce || names[1]?.toLowerCase() === 'remove') return;
  for (const policy of inventory.items(resource.get('properties', 'accessPolicies'))) {
    const throughApp = inventory.member(policy.value, 'applicationId')
      ? 'which application the call comes through'
      : undefined;
    for (const principal of inventory.texts(inventory.member(policy.value, 'objectId'))) {
      for (const [onlyIf, lists] of permissionsIn(policy.value, inventory)) {
        inventory.azure.assignments.push({
          ...inventory.locate(resource, inForce.onlyIf, policy.onlyIf, principal.onlyIf, onlyIf, throughApp),
          kind: 'access-policy',
          principal: lowerCaseId(principal.value),
          scope,
          permissions: [accessPolicyPermissions(lists)],
        });
      }
    }
  }
}

function grantToAnyone(
  resource: Resource,
  permissions: AzureAccess['permissions'],
  onlyIf: string | undefined,
  inventory: Inventory,
): void {
  const located = inventory.locate(resource, onlyIf);
  inventory.azure.assignments.push({ ...located, kind: 'anonymous', principal: '*', scope: resource.id, permissions });
}

/** The default of `allowBlobPublicAccess` depends on when the account was created, so an unset one is not known. */
export function readPublicContainer(resource: Resource, inventory: Inventory): void {
  const allowed = inventory.ifOwnerHas(resource.id, 'allowBlobPublicAccess', true, () => undefined);
  if (!allowed) return;
  for (const { value, onlyIf } of inventory.texts(resource.get('properties', 'publicAccess'))) {
    if (/^none$/i.test(value)) continue;
    const known = isPlain(value) ? undefined : `what ${inventory.unknowns.write(value)} is`;
    const level = asText(value).toLowerCase() === 'blob' ? 'blob' : 'container';
    grantToAnyone(resource, [anonymousPermissions(level)], allOf(allowed.onlyIf, onlyIf, known), inventory);
  }
}

export function readAnonymousPull(resource: Resource, inventory: Inventory): void {
  const enabled = inventory.ifIs(resource.get('properties', 'anonymousPullEnabled') ?? false, true);
  if (enabled) grantToAnyone(resource, [ANONYMOUS_PULL], enabled.onlyIf, inventory);
}
