// Resources of types that are in no table. Their ids hold a made-up type, and so equal no id that is written out.
import type { AzureAccess } from '../../../model/deployment/contents';
import { groupBy } from '../../../model/basics/collections';
import { isDeferred } from '../../../model/plan/deferred';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { parseId } from '../../azure/ids';
import type { Instance } from '../configuration/instance';
import { both } from '../language/unknowns';
import { looksLikeGrant } from '../unread';
import { armId, hasKnownId, kindOf } from './ids';

/** Grants, deployments, and what lies in no resource group. */
const NOT_LISTED = /^(role_|pim_|lighthouse_|federated_identity_|management_group|subscription)|template_deployment$/;

/** Whether a resource can be asked about. One without a name is only a setting of another resource. */
export function isOtherResource(instance: Instance): boolean {
  const { type, isData, source } = instance;
  if (!type.startsWith('azurerm_') || hasKnownId(instance) || NOT_LISTED.test(kindOf(instance))) return false;
  return source.names.includes(isData ? 'resource_group_name' : 'name') && !looksLikeGrant(instance);
}

const GROUP_SEGMENTS = '/subscriptions/ID/resourceGroups/NAME'.split('/').length;

function lastName(id: string): string {
  return id.slice(id.lastIndexOf('/') + 1);
}

function mayBeEqual(a = '', b = ''): boolean {
  return a.toLowerCase() === b.toLowerCase() || [a, b].some((one) => isDeferred(one) && !one.includes('.generated⟧'));
}

/** The arguments that may name its parents, such as `account_name`. */
function parentNames({ source, settings }: Instance): string[] {
  const names = source.names.filter((name) => /^(?!resource_group_|display_|sku_)\w+_name$/.test(name));
  return names.flatMap((name) => settings.text(name) ?? []);
}

/**
 * An assignment's scope may be such a resource or its parent. Each such assignment is repeated on the resource, as
 * uncertain.
 */
export function possibleAssignments(
  instances: readonly Instance[],
  assignments: readonly AzureAccess[],
): AzureAccess[] {
  const others = instances.filter((one) => isOtherResource(one) && armId(one).includes(one.generated('type')));
  if (others.length === 0) return [];
  const created = new Set(instances.filter((one) => !one.isData && one.type.startsWith('azurerm_')).map(armId));
  const scopes = [
    ...groupBy(
      assignments.filter(({ kind }) => kind === 'assignment'),
      ({ scope }) => scope,
    ),
  ]
    .map(([scope, same]) => ({ scope, same, resourceGroup: parseId(scope).resourceGroup }))
    .filter(({ scope, resourceGroup }) => resourceGroup !== undefined && scope.split('/').length > GROUP_SEGMENTS);
  return others.flatMap((instance) => {
    const id = armId(instance);
    const own = parseId(id);
    const parents = parentNames(instance);
    const near = scopes.filter(({ scope, resourceGroup }) => {
      if (lowerCaseId(`${id}/`).startsWith(lowerCaseId(`${scope}/`))) return false;
      const isOther = created.has(scope) && !instance.isData;
      const candidates = [...parents, ...(isOther ? [] : [lastName(id)])];
      return (
        mayBeEqual(resourceGroup, own.resourceGroup) && candidates.some((name) => mayBeEqual(name, lastName(scope)))
      );
    });
    return near.flatMap(({ scope, same }) =>
      same.map((one) => ({
        ...one,
        scope: id,
        onlyIf: both(one.onlyIf, `whether ${instance.address} is or lies in ${scope}`),
      })),
    );
  });
}
