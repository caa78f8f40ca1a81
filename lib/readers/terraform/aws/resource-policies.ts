// The policies on resources, in every form that the provider has for them.
import { own } from '../../../model/basics/collections';
import { withApiArns } from '../../aws/api-gateway';
import { defaultKeyPolicy } from '../../aws/keys';
import { LAMBDA_PERMISSION, readLambdaPermission } from '../../aws/lambda';
import { readStatement } from '../../aws/policy-document';
import type { Instance } from '../configuration/instance';
import { arnAt, environmentFor, keyArn, kindOf, ownArn } from './arns';
import { readBucketAcl, readObjectAcl } from './buckets';
import type { Policies } from './policies';
import { policyIn } from './statements';
import { RESOURCE_POLICIES } from './types';

type Reader = (instance: Instance, policies: Policies) => void;

const lambdaPermission: Reader = (instance, policies) => {
  const { settings } = instance;
  for (const name of settings.options('function_name')) {
    for (const principal of settings.options('principal')) {
      const read = readLambdaPermission({
        action: settings.text('action'),
        principal: principal.value,
        sourceArn: settings.text('source_arn'),
        sourceAccount: settings.text('source_account'),
        principalOrgId: settings.text('principal_org_id'),
        eventSourceToken: settings.text('event_source_token'),
        functionUrlAuthType: settings.text('function_url_auth_type'),
        invokedViaFunctionUrl: settings.text('invoked_via_function_url'),
      });
      policies.add(
        instance,
        { kind: 'resource', on: arnAt(instance, 'function', name.value), noun: LAMBDA_PERMISSION },
        read,
        name,
        principal,
      );
    }
  }
};

const keyGrant: Reader = (instance, policies) => {
  const { settings } = instance;
  const operations = settings.list('operations');
  const Action = operations.map(({ value }) => `kms:${value.replace(/^ReEncrypt$/, 'ReEncrypt*')}`);
  const grantee = instance.text('grantee_principal');
  const Principal = { [/\.amazonaws\.com$/.test(grantee) ? 'Service' : 'AWS']: grantee };
  const constraint =
    settings.blocks('constraints').length > 0 ? { onlyIf: "the grant's encryption context" } : undefined;
  const target = {
    kind: 'resource' as const,
    on: keyArn(instance, instance.text('key_id')),
    noun: 'a grant of the key',
  };
  policies.add(
    instance,
    target,
    readStatement({ Effect: 'Allow', Principal, Action }, '2012-10-17'),
    constraint,
    ...operations,
  );
};

const absentKeyPolicy: Reader = (key, policies) => {
  const { settings, workspace } = key;
  const separate = workspace.memo(
    'keys with policies',
    () =>
      new Set(
        workspace
          .ofType('aws_kms_key_policy')
          .filter((one) => one.source.onlyIf === undefined)
          .map((one) => keyArn(one, one.text('key_id'))),
      ),
  );
  if (separate.has(ownArn(key))) return;
  const absent = workspace.evaluation.unknowns
    .choicesOf(settings.value('policy') ?? null)
    .find(({ value }) => value === null || value === '');
  const target = { kind: 'resource' as const, on: ownArn(key), noun: 'the default key policy' };
  if (absent) policies.add(key, target, defaultKeyPolicy(environmentFor(key).account), absent);
};

/** A CloudWatch Logs resource policy belongs to an account and a region, so it is attached to each log group. */
const logsPolicy: Reader = (instance, policies) => {
  const read = policyIn(instance, instance.settings, 'policy_document');
  const named = read.statements
    .flatMap(({ statement }) => statement.Resource ?? [])
    .flatMap((arn) => /:log-group:([^:*?]+)(:|$)/.exec(arn)?.[1] ?? []);
  const groups = [
    ...instance.workspace.ofType('aws_cloudwatch_log_group').map(ownArn),
    ...named.map((name) => arnAt(instance, 'logGroup', name)),
  ];
  for (const on of new Set(groups))
    policies.add(instance, { kind: 'resource', on, noun: 'a resource policy of CloudWatch Logs' }, read);
};

const OTHER_FORMS: Readonly<Record<string, Reader>> = {
  cloudwatch_log_resource_policy: logsPolicy,
  kms_external_key: absentKeyPolicy,
  kms_grant: keyGrant,
  kms_key: absentKeyPolicy,
  kms_replica_key: absentKeyPolicy,
  lambda_permission: lambdaPermission,
  s3_bucket: readBucketAcl,
  s3_bucket_acl: readBucketAcl,
  s3_bucket_object: readObjectAcl,
  s3_object: readObjectAcl,
};

/** False if the type puts no policy on a resource. */
export function readResourcePolicies(instance: Instance, policies: Policies): boolean {
  const { settings } = instance;
  const [document, noun = '', on, kind] = own(RESOURCE_POLICIES, kindOf(instance)) ?? [];
  if (document !== undefined && settings.value(document) !== undefined) {
    const named = on === undefined ? [{ value: ownArn(instance) }] : settings.options(on);
    for (const holder of named.length === 0 && kind === 'eventBus' ? [{ value: 'default' }] : named) {
      const arn = arnAt(instance, kind, holder.value, kind === 'key' || kind === 'queue');
      const read = policyIn(instance, settings, document);
      policies.addExclusive(
        instance,
        { kind: 'resource', on: arn, noun },
        arn.includes(':execute-api:') ? withApiArns(read, arn) : read,
        holder,
      );
    }
  }
  const other = own(OTHER_FORMS, kindOf(instance));
  other?.(instance, policies);
  return (document ?? other) !== undefined;
}
