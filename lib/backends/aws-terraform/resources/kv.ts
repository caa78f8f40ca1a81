import { asList } from '../../../model/basics/collections';
import type { KvOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';

/** An on-demand table with string keys and point-in-time recovery. DynamoDB always encrypts. */
export const createKv: Create = (add, { physicalName, options, key }) => {
  const { partitionKey, sortKey, removalPolicy } = options as KvOptions;
  const table = {
    name: physicalName,
    billing_mode: 'PAY_PER_REQUEST',
    hash_key: partitionKey,
    range_key: sortKey,
    attribute: [partitionKey, ...asList(sortKey)].map((name) => ({ name, type: 'S' })),
    point_in_time_recovery: { enabled: true },
    server_side_encryption: key && { enabled: true, kms_key_arn: key.reference },
  };
  // DynamoDB gives an alias back as the key's own ARN, which every plan would show as a change.
  const byAlias = key && key.reference !== key.id && { ignoreChanges: ['server_side_encryption'] };
  const lifecycle = byAlias ? { ...removalLifecycle(removalPolicy), ...byAlias } : removalLifecycle(removalPolicy);
  return [add('Resource', 'aws_dynamodb_table', table, { lifecycle })];
};
