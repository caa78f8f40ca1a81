import { mapValues } from '../../model/basics/collections';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import { idFault } from '../../model/clouds/impossible-ids';
import type { IamMemberResource } from '../../model/resource-types/resource-type';
import { fill, matchTemplate } from '../../model/basics/template';
import { findType, type Compilation, type Target } from '../compilation';

const IN_PROJECT = 'projects/${project}';
const IN_LOCATION = `${IN_PROJECT}/locations/\${location}`;
const NAME = '${name}';
const WHOLE = '${scope}';
const PROJECT = { project: '${project}' };
const LOCATED = { ...PROJECT, location: '${location}' };

/** The form of a scope, the Terraform resource that binds a member there, and its arguments. */
const SCOPES: readonly (readonly [string, string, Record<string, string>])[] = [
  [IN_PROJECT, 'project', PROJECT],
  [`projects/_/buckets/${NAME}`, 'storage_bucket', { bucket: NAME }],
  [`${IN_PROJECT}/serviceAccounts/${NAME}`, 'service_account', { service_account_id: WHOLE }],
  [`${IN_LOCATION}/services/${NAME}`, 'cloud_run_v2_service', { ...LOCATED, name: NAME }],
  [`${IN_LOCATION}/jobs/${NAME}`, 'cloud_run_v2_job', { ...LOCATED, name: NAME }],
  [`${IN_LOCATION}/repositories/${NAME}`, 'artifact_registry_repository', { ...LOCATED, repository: NAME }],
  [`${IN_PROJECT}/topics/${NAME}`, 'pubsub_topic', { ...PROJECT, topic: NAME }],
  [`${IN_PROJECT}/subscriptions/${NAME}`, 'pubsub_subscription', { ...PROJECT, subscription: NAME }],
  [`${IN_PROJECT}/secrets/${NAME}`, 'secret_manager_secret', { ...PROJECT, secret_id: NAME }],
  [`${IN_LOCATION}/keyRings/${NAME}`, 'kms_key_ring', { key_ring_id: WHOLE }],
  [`${IN_LOCATION}/keyRings/\${ring}/cryptoKeys/${NAME}`, 'kms_crypto_key', { crypto_key_id: WHOLE }],
  [`${IN_PROJECT}/datasets/${NAME}`, 'bigquery_dataset', { ...PROJECT, dataset_id: NAME }],
  [`folders/${NAME}`, 'folder', { folder: WHOLE }],
  [`organizations/${NAME}`, 'organization', { org_id: NAME }],
];

/** Matches the Terraform resources for IAM policies that do not support conditions. */
export const WITHOUT_CONDITIONS = /^google_(artifact_registry|pubsub)_/;

/** How Terraform adds one member at a scope, leaving the rest of the policy alone. */
export function iamMemberFor(compilation: Compilation, scope: string, target?: Target): IamMemberResource {
  const fault = idFault('gcp', scope);
  if (fault) {
    const fix = 'Write the value, or a variable such as ${projectName} or one of your "parameters".';
    throw PermissionsError.of({
      code: 'unknown-scope',
      message: `the scope ${quote(scope)} cannot exist: ${fault}`,
      fix,
    });
  }
  const declared =
    target?.planned.cloudId === scope && findType(compilation, target.planned.type)?.platforms.gcp?.iamMember;
  if (declared) {
    return {
      resource: declared.resource,
      arguments: mapValues(declared.arguments, (one) => fill(one, target.variables)),
    };
  }
  for (const [form, kind, templates] of SCOPES) {
    const parts = matchTemplate(form, scope);
    if (parts)
      return {
        resource: `google_${kind}_iam_member`,
        arguments: mapValues(templates, (one) => fill(one, { ...parts, scope })),
      };
  }
  throw PermissionsError.of({
    code: 'unknown-scope',
    message: `the library cannot bind a role on the scope ${quote(scope)}`,
    fix: 'Use "projects/${projectName}" with a condition, or the name of a bucket, service, job, repository, topic, subscription, secret, key, dataset or service account. For another kind, declare a resource type with "iamMember".',
  });
}
