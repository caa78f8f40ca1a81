import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Duration } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import type { QueueOptions } from '../../../model/plan/options';
import type { PlannedResource } from '../../../model/plan/plan';
import { type Context, removalPolicyOf } from '../context';
import { encryptionKeyOf } from './key';

/** An encrypted standard queue. */
export function create(scope: Construct, resource: PlannedResource, context: Context): Queue {
  const { values, settings } = context;
  const encryptionMasterKey = encryptionKeyOf(scope, resource, context);
  const options = resource.options as QueueOptions;
  return new Queue(scope, 'Queue', {
    queueName: values.resolve(resource.physicalName),
    encryption: encryptionMasterKey ? QueueEncryption.KMS : QueueEncryption.SQS_MANAGED,
    encryptionMasterKey,
    visibilityTimeout: Duration.seconds(options.visibilityTimeoutSeconds),
    // This needs a queue policy, which the live part may not hold.
    enforceSSL: settings.part !== 'live',
    removalPolicy: removalPolicyOf(options, settings),
  });
}
