import { type Attribute, AttributeType, BillingMode, Table } from 'aws-cdk-lib/aws-dynamodb';
import type { Construct } from 'constructs';
import type { KvOptions } from '../../../model/plan/options';
import type { PlannedResource } from '../../../model/plan/plan';
import { type Context, removalPolicyOf } from '../context';
import { encryptionKeyOf } from './key';

/** An on-demand table with string keys and point-in-time recovery. DynamoDB always encrypts. */
export function create(scope: Construct, resource: PlannedResource, context: Context): Table {
  const { values, settings } = context;
  const options = resource.options as KvOptions;
  const key = (name: string): Attribute => ({ name: values.resolve(name), type: AttributeType.STRING });
  return new Table(scope, 'Table', {
    tableName: values.resolve(resource.physicalName),
    partitionKey: key(options.partitionKey),
    sortKey: options.sortKey === undefined ? undefined : key(options.sortKey),
    encryptionKey: encryptionKeyOf(scope, resource, context),
    billingMode: BillingMode.PAY_PER_REQUEST,
    pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
    removalPolicy: removalPolicyOf(options, settings),
  });
}
