// Azure Resource Manager's ids, and the GUIDs of Azure's principals and roles.
import { mapPlaceholders, placeholder } from '../plan/deferred';
import type { StackSettings } from '../plan/plan';

/** An id or a GUID in lower case, since Azure ignores case in both. The names of placeholders keep their case. */
export function lowerCaseId(id: string): string {
  return mapPlaceholders(id, placeholder, (text) => text.toLowerCase());
}

/** The ARM id of the stack's resource group. */
export function resourceGroupId({ variables }: StackSettings): string {
  return `/subscriptions/${variables.subscriptionId}/resourceGroups/${variables.resourceGroup}`;
}

/** Whether the ARM id `scope` is `parent` or lies below it. */
export function isWithin(scope: string, parent: string): boolean {
  return `${scope}/`.toLowerCase().startsWith(`${parent}/`.toLowerCase());
}
