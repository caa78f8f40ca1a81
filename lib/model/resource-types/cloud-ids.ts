// Id formats and request helpers that several resource types share.
import type { VerbRequest } from './resource-type';

export const GCP_PROJECT = 'projects/${projectName}';

/**
 * What "manage" means for most Azure types. The only other way to change them is `write`, which can also expose data.
 */
export const AZURE_TAGS = 'Microsoft.Resources/tags/write';

/** An ARN in the resource's account and region. */
export function regionalArn(service: string, resource: string): string {
  return `arn:\${awsPartition}:${service}:\${awsRegion}:\${awsAccountId}:${resource}`;
}

/** The ARM id of a resource of `type`, such as `Microsoft.KeyVault/vaults`. */
export function armId(type: string): string {
  return `/subscriptions/\${subscriptionId}/resourceGroups/\${resourceGroup}/providers/${type}/\${resourceName}`;
}

/** Requests that are checked on something other than the resource itself. */
export function requestsOn(resource: string, actions: readonly string[]): VerbRequest[] {
  return actions.map((action) => ({ action, resource }));
}

/** Requests that Google Cloud checks on the project, as it does those that create or list. */
export function onProject(...permissions: string[]): VerbRequest[] {
  return requestsOn(GCP_PROJECT, permissions);
}
