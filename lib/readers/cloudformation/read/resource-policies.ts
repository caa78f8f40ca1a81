// The policies on resources, in every form that CloudFormation has for them.
import { own } from '../../../model/basics/collections';
import { withApiArns } from '../../aws/api-gateway';
import { arnOf } from '../../aws/arns';
import { defaultKeyPolicy } from '../../aws/keys';
import { LAMBDA_PERMISSION, readLambdaPermission } from '../../aws/lambda';
import { allOf, areEqual } from '../../aws/unknowns';
import type { Resource } from '../evaluate/resource';
import { alternativesOf, fieldOf, isFields, itemsAt, type When, writtenOut } from '../evaluate/values';
import { RESOURCE_POLICY_TYPES } from '../types/policy-types';
import { readBucketAcl } from './buckets';
import { readDocument } from './documents';
import type { Inventory } from './inventory';
import type { Policies } from './policies';

type Read = (resource: Resource, when: When, inventory: Inventory, policies: Policies) => void;

/** The types whose policy is not simply a document on one holder. */
export const OTHER_POLICY_FORMS: Readonly<Record<string, Read>> = {
  'AWS::DynamoDB::GlobalTable': replicaPolicies,
  'AWS::Events::EventBusPolicy': eventBusPolicy,
  'AWS::KMS::Key': absentKeyPolicy,
  'AWS::Lambda::Permission': lambdaPermission,
  'AWS::Logs::ResourcePolicy': logsPolicy,
  'AWS::S3::Bucket': (resource, when, _inventory, policies) => readBucketAcl(resource, when, policies),
};

export function readResourcePolicies(resource: Resource, inventory: Inventory, policies: Policies): void {
  const { known, stack, when: always = [] } = resource;
  for (const [path, noun] of Object.entries(known?.policies ?? {})) {
    for (const { when, value } of resource.items(path, always)) {
      const read = readDocument(value, when);
      const spelt = known?.kind === 'restApi' ? withApiArns(read, resource.arn) : read;
      policies.add(resource, when, { kind: 'resource', on: resource.arn, noun }, spelt, path.split('.')[0]);
    }
  }
  const type = own(RESOURCE_POLICY_TYPES, resource.type);
  for (const [path, kind] of Object.entries(type?.on ?? {})) {
    for (const { when, value } of resource.texts(path, always)) {
      const on = inventory.arnOf(kind, value, stack, kind !== 'bucket' && kind !== 'queue');
      if (type) policies.addDocuments(resource, when, { kind: 'resource', on, noun: type.noun }, type.document);
    }
  }
  own(OTHER_POLICY_FORMS, resource.type)?.(resource, always, inventory, policies);
}

function absentKeyPolicy(key: Resource, always: When, _inventory: Inventory, policies: Policies): void {
  const target = { kind: 'resource' as const, on: key.arn, noun: 'the default key policy' };
  for (const { when, value } of alternativesOf(key.property('KeyPolicy'), always))
    if (value === undefined) policies.add(key, when, target, defaultKeyPolicy(key.stack.environment.account));
}

const PERMISSION_PROPERTIES = [
  'FunctionName',
  'Action',
  'Principal',
  'SourceArn',
  'SourceAccount',
  'PrincipalOrgID',
  'EventSourceToken',
  'FunctionUrlAuthType',
  'InvokedViaFunctionUrl',
];

function lambdaPermission(permission: Resource, always: When, inventory: Inventory, policies: Policies): void {
  const { stack } = permission;
  const properties = Object.fromEntries(PERMISSION_PROPERTIES.map((name) => [name, permission.property(name)]));
  for (const { when, value } of writtenOut(properties, always) ?? [{ when: always, value: properties }]) {
    const [
      name = '',
      action,
      principal,
      sourceArn,
      sourceAccount,
      principalOrgId,
      eventSourceToken,
      functionUrlAuthType,
      invokedViaFunctionUrl,
    ] = PERMISSION_PROPERTIES.map((key) => stack.text(fieldOf(value, key)));
    const read = readLambdaPermission({
      action,
      principal,
      sourceArn,
      sourceAccount,
      principalOrgId,
      eventSourceToken,
      functionUrlAuthType,
      invokedViaFunctionUrl,
    });
    policies.add(
      permission,
      when,
      { kind: 'resource', on: inventory.arnOf('function', name, stack), noun: LAMBDA_PERMISSION },
      read,
    );
  }
}

/** Every replica holds the table's items, so what the policy of one allows may be done to the table. */
function replicaPolicies(table: Resource, always: When, _inventory: Inventory, policies: Policies): void {
  const { stack } = table;
  const replicas = table.items('Replicas', always);
  for (const replica of replicas) {
    const region = stack.text(fieldOf(replica.value, 'Region'));
    const isOwn = replicas.length === 1 || region === stack.environment.region;
    const noun = isOwn ? 'the table policy' : `the policy of the replica in ${region}`;
    for (const { when, value } of itemsAt(replica.value, ['ResourcePolicy', 'PolicyDocument'], replica.when)) {
      const { statements, unread } = readDocument(value, when);
      const elsewhere = statements.map(
        ({ statement: { Resource: _named, NotResource: _others, ...statement }, onlyIf }) => ({
          statement,
          onlyIf: allOf(onlyIf, `whether the request goes to the replica in ${region}`),
        }),
      );
      policies.add(
        table,
        when,
        { kind: 'resource', on: table.arn, noun },
        { statements: isOwn ? statements : elsewhere, unread },
        'Replicas',
      );
    }
  }
}

function eventBusPolicy(policy: Resource, always: When, inventory: Inventory, policies: Policies): void {
  const on = inventory.arnOf('eventBus', policy.text('EventBusName') ?? 'default', policy.stack);
  const test = policy.property('Condition');
  const [operator, key] = ['Type', 'Key'].map((name) => policy.stack.text(fieldOf(test, name)) ?? '');
  const Condition = isFields(test) ? { [operator]: { [key]: test.Value } } : test;
  const Statement = policy.property('Statement') ?? {
    Effect: 'Allow',
    Principal: policy.property('Principal'),
    Action: policy.property('Action'),
    Condition,
  };
  const read = readDocument({ Version: '2012-10-17', Statement }, always);
  policies.add(policy, always, { kind: 'resource', on, noun: 'the event bus policy' }, read);
}

/** A CloudWatch Logs resource policy belongs to an account and a region, so it is attached to each log group there. */
function logsPolicy(policy: Resource, always: When, inventory: Inventory, policies: Policies): void {
  const { environment } = policy.stack;
  const groups = inventory
    .ofKind('logGroup')
    .filter(
      ({ stack }) =>
        areEqual(stack.environment.region, environment.region) !== false &&
        areEqual(stack.environment.account, environment.account) !== false,
    );
  for (const { when, value } of policy.items('PolicyDocument', always)) {
    const read = readDocument(value, when);
    const named = read.statements
      .flatMap(({ statement }) => statement.Resource ?? [])
      .map((arn) => /:log-group:([^:*?]+)(:|$)/.exec(arn)?.[1]);
    const others = named.flatMap((name) => (name ? [arnOf('logGroup', environment, { name })] : []));
    for (const on of new Set([...groups.map(({ arn }) => arn), ...others]))
      policies.add(policy, when, { kind: 'resource', on, noun: 'a resource policy of CloudWatch Logs' }, read);
  }
}
