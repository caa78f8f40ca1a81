// Role definitions, their assignments, and what Lighthouse delegates.
import { defined } from '../../../model/basics/collections';
import { isDeferred } from '../../../model/plan/deferred';
import type { AzureAccess } from '../../../model/deployment/contents';
import type { AzurePermissions } from '../../../model/clouds/documents';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { guidOf } from '../../azure/ids';
import type { Resource } from '../deployments/resource';
import { idOfTarget } from '../deployments/targets';
import { allOf, asText, isKnown, type Possible } from '../expressions/values';
import type { Inventory } from './inventory';

export function readRoleDefinition(resource: Resource, inventory: Inventory): void {
  const blocks = inventory.items(resource.get('properties', 'permissions'));
  const lists: Possible[] = [];
  const permissions = blocks.map(({ value }): AzurePermissions => {
    const list = (key: string): string[] =>
      inventory.items(inventory.member(value, key)).map((item) => (lists.push(item), asText(item.value)));
    const [actions, notActions, dataActions, notDataActions] = [
      'actions',
      'notActions',
      'dataActions',
      'notDataActions',
    ].map(list);
    return defined({
      actions,
      notActions,
      dataActions,
      notDataActions,
      condition: asText(inventory.member(value, 'condition')) || undefined,
    });
  });
  const located = inventory.locate(resource);
  const id = guidOf(resource.id);
  if ([...blocks, ...lists].some(({ onlyIf }) => onlyIf) || !isKnown(permissions)) {
    inventory.unknownRoles.set(id, inventory.doubt(resource, 'a role whose actions are not known before deployment'));
    return;
  }
  const name = inventory.names.readable(asText(resource.get('properties', 'roleName'))) || located.address;
  inventory.azure.roles.push({ ...located, id, name, permissions });
}

/** One grant for each principal and role that `properties` can name. */
function assign(
  resource: Resource,
  properties: unknown,
  access: Pick<AzureAccess, 'kind' | 'scope' | 'tenant' | 'onlyIf'>,
  inventory: Inventory,
): void {
  const texts = (key: string): Possible<string>[] => inventory.texts(inventory.member(properties, key));
  const condition = asText(inventory.member(properties, 'condition')) || undefined;
  for (const principal of texts('principalId')) {
    for (const role of texts('roleDefinitionId')) {
      const located = inventory.locate(resource, access.onlyIf, principal.onlyIf, role.onlyIf);
      inventory.azure.assignments.push(
        defined({
          ...access,
          ...located,
          principal: lowerCaseId(principal.value),
          roleId: guidOf(role.value),
          condition,
        }),
      );
    }
  }
}

/** Old templates repeat the scope in `properties`, and some give it only there. */
function scopeOf(resource: Resource, inventory: Inventory): string {
  const repeated = inventory.unknowns.id(asText(resource.get('properties', 'scope')));
  const isImplied = resource.scope === idOfTarget(resource.target) && !resource.get('scope');
  return isImplied && repeated.startsWith('/subscriptions/') ? repeated.replace(/\/$/, '') : resource.scope;
}

export function readRoleAssignment(resource: Resource, inventory: Inventory, onlyIf?: string): void {
  for (const scope of inventory.texts(scopeOf(resource, inventory))) {
    const access = { kind: 'assignment', scope: scope.value, onlyIf: allOf(onlyIf, scope.onlyIf) } as const;
    assign(resource, resource.get('properties'), access, inventory);
  }
}

/** A request to Privileged Identity Management. */
export function readRoleSchedule(resource: Resource, inventory: Inventory): void {
  if (/remove|deactivate/i.test(asText(resource.get('properties', 'requestType')).replace(/⟦.*/, ''))) return;
  readRoleAssignment(resource, inventory, 'whether Privileged Identity Management has the role active at the time');
}

/** Reads a Lighthouse registration assignment with its definition. A definition alone grants nothing. */
export function readLighthouse(resource: Resource, inventory: Inventory): void {
  const id = inventory.unknowns.id(asText(resource.get('properties', 'registrationDefinitionId')));
  // In a template for a resource group, `resourceId()` puts the group in the id, although a definition has none.
  const definitions = inventory.withId(id.replace(/\/resourceGroups\/[^/]+/i, ''));
  const { scope } = resource;
  if (definitions.length === 0) {
    const reason = `a Lighthouse delegation whose definition is ${isDeferred(id) && !id.startsWith('/') ? 'not known' : 'not in the template'}`;
    inventory.unread.push({ ...inventory.doubt(resource, reason), targets: [scope] });
  }
  for (const definition of definitions) {
    const tenant = lowerCaseId(asText(definition.get('properties', 'managedByTenantId'))) || undefined;
    const delegate = (key: string, when?: string): void => {
      for (const { value, onlyIf } of inventory.items(definition.get('properties', key))) {
        assign(
          resource,
          value,
          { kind: 'lighthouse', scope, tenant, onlyIf: allOf(definition.onlyIf, onlyIf, when) },
          inventory,
        );
      }
    };
    delegate('authorizations');
    delegate('eligibleAuthorizations', 'whether the principal has activated the role');
  }
}
