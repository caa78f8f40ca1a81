// Azure Resource Manager's ids.
import { lowerCaseId } from '../../model/clouds/azure-ids';
import { placeholder } from '../../model/plan/deferred';

/** Stand for the subscription and the group of a template that names none. Each is one segment of an id. */
export const SUBSCRIPTION_ID = placeholder('subscriptionId');
export const RESOURCE_GROUP = placeholder('resourceGroup');

/** The parts of an id. What it does not show is absent. */
export interface ParsedId {
  readonly subscriptionId?: string;
  readonly resourceGroup?: string;
  /** In lower case, such as `microsoft.storage/storageaccounts/blobservices`. Of an extension resource, its own. */
  readonly type?: string;
  /** One for each level of `type`. */
  readonly names: string[];
  /** The id of the first level of `type`, such as the storage account. */
  readonly topId?: string;
}

/** A role's GUID, given either the role definition's id or the GUID. */
export function guidOf(roleDefinitionId: string): string {
  return lowerCaseId(roleDefinitionId.split('/').filter(Boolean).at(-1) ?? '');
}

export function parseId(id: string): ParsedId {
  const parts = id.replace(/\/$/, '').split('/');
  const lower = parts.map((part) => part.toLowerCase());
  const owner = {
    subscriptionId: lower[1] === 'subscriptions' ? parts[2] : undefined,
    resourceGroup: lower[3] === 'resourcegroups' ? parts[4] : undefined,
  };
  // A resource may be named "providers", but names stand at the even positions.
  const at = lower.reduce((last, part, index) => (part === 'providers' && index % 2 === 1 ? index : last), -1);
  if (at < 0 || parts.length < at + 4) return { ...owner, names: [] };
  return {
    ...owner,
    type: [lower[at + 1], ...lower.slice(at + 2).filter((_, index) => index % 2 === 0)].join('/'),
    names: parts.slice(at + 2).filter((_, index) => index % 2 === 1),
    topId: parts.slice(0, at + 4).join('/'),
  };
}
