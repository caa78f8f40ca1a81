/**
 * The services whose resources have a `resource.name` in IAM conditions, by the first part of their permissions.
 *
 * On any other service a clause on that attribute never grants. Source: "Attribute reference for IAM Conditions".
 */
const WITH_RESOURCE_NAME = new Set(
  `agentregistry apigee apihub backupdr bigquery bigtable binaryauthorization ces clouddeploy cloudkms cloudsql compute
   connectors container dataform datastore dns integrations logging managedkafka networksecurity parametermanager
   pubsublite secretmanager spanner storage`.split(/\s+/),
);

/** Whether a condition on `resource.name` can ever be true for this permission. */
export function hasResourceName(permission: string): boolean {
  return WITH_RESOURCE_NAME.has(permission.split('.')[0]);
}
