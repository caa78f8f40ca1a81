// The scope that a deployment targets, and the ids of resources in it.
import { isDeferred, placeholder } from '../../../model/plan/deferred';
import { RESOURCE_GROUP, SUBSCRIPTION_ID } from '../../azure/ids';
import { memberOf } from '../expressions/access';
import type { Unknowns } from '../expressions/unknowns';
import { asText, field, isUnknown } from '../expressions/values';

/** A resource group, a subscription, a management group, or with none of them the tenant. */
export interface Target {
  readonly subscriptionId?: string;
  readonly resourceGroup?: string;
  readonly managementGroup?: string;
}

export const TENANT_ID = placeholder('tenantId');
export const MANAGEMENT_GROUPS = 'Microsoft.Management/managementGroups';

/** The kind of target that a template's `$schema` is for. */
export function targetOf(content: unknown): Target {
  const schema = asText(field(content, '$schema'));
  if (/tenantDeploymentTemplate/i.test(schema)) return {};
  if (/managementGroupDeploymentTemplate/i.test(schema)) return { managementGroup: placeholder('managementGroup') };
  if (/subscriptionDeploymentTemplate/i.test(schema)) return { subscriptionId: SUBSCRIPTION_ID };
  return { subscriptionId: SUBSCRIPTION_ID, resourceGroup: RESOURCE_GROUP };
}

/** The id of a target. The tenant's is `/`. */
export function idOfTarget({ subscriptionId, resourceGroup, managementGroup }: Target): string {
  if (managementGroup !== undefined) return `/providers/${MANAGEMENT_GROUPS}/${managementGroup}`;
  if (subscriptionId === undefined) return '/';
  return `/subscriptions/${subscriptionId}${resourceGroup === undefined ? '' : `/resourceGroups/${resourceGroup}`}`;
}

/** The full id for a resource's `scope`, which may be relative to the target, as in `TYPE/NAME`. */
export function idOfScope(scope: string, target: Target): string {
  if (/^[/⟦]/.test(scope)) return scope.replace(/(?<=.)\/$/, '');
  if (/^subscriptions\//i.test(scope)) return `/${scope}`;
  const isGroup = scope.toLowerCase().startsWith(`${MANAGEMENT_GROUPS.toLowerCase()}/`);
  return `${isGroup ? '' : idOfTarget(target).replace(/\/$/, '')}/providers/${scope}`;
}

/** The id of a resource in `scope`. Undefined if `name` does not have one segment for each level of `type`. */
export function resourceIdOf(scope: string, type: string, name: string, unknowns: Unknowns): string | undefined {
  const [namespace, ...levels] = type.split('/').filter(Boolean);
  let names = name.split('/').filter(Boolean);
  if (names.length < levels.length && isDeferred(name)) {
    // The name has too few segments, so a placeholder must hold several. The first placeholder is assumed to.
    const at = names.findIndex(isDeferred);
    const parts = unknowns.of('split', [names[at], '/']);
    const length = levels.length - names.length + 1;
    const spread = Array.from({ length }, (_, index) => asText(memberOf(unknowns, parts, index)));
    names = [...names.slice(0, at), ...spread, ...names.slice(at + 1)];
  }
  if (levels.length === 0 || names.length !== levels.length) return undefined;
  const base = scope.replace(/\/$/, '');
  if (/^Microsoft\.Resources\/resourceGroups$/i.test(type))
    return unknowns.id(`${base.split('/', 3).join('/')}/resourceGroups/${name}`);
  return unknowns.id(`${base}/providers/${namespace}/${levels.map((level, at) => `${level}/${names[at]}`).join('/')}`);
}

/** `resourceId()`, `subscriptionResourceId()` and the like. Undefined for any other function. */
export function idFunction(name: string, values: unknown[], target: Target, unknowns: Unknowns): string | undefined {
  const args = values.map(asText);
  const at = args.findIndex(
    (arg, index) => /^[\w.]+\.\w+\//.test(arg) && (index > 0 || name !== 'extensionresourceid'),
  );
  if (at < 0) return undefined;
  const [last, first] = args.slice(0, at).reverse();
  const subscriptionId = target.subscriptionId;
  const scopes: Record<string, () => string> = {
    resourceid: () =>
      idOfTarget({ subscriptionId: first ?? subscriptionId, resourceGroup: last ?? target.resourceGroup }),
    subscriptionresourceid: () => idOfTarget({ subscriptionId: last ?? subscriptionId }),
    managementgroupresourceid: () => idOfTarget({ managementGroup: last ?? target.managementGroup }),
    tenantresourceid: () => '/',
    extensionresourceid: () => (isUnknown(last) ? last : idOfScope(last, target)),
  };
  if (!Object.hasOwn(scopes, name)) return undefined;
  return resourceIdOf(scopes[name](), args[at], args.slice(at + 1).join('/'), unknowns);
}
