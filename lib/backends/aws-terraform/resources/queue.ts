import type { QueueOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';
import { tlsOnly } from './tls-only';

/** An encrypted standard queue. */
export const createQueue: Create = (add, { physicalName, cloudId, options, key }, { live }) => {
  const { visibilityTimeoutSeconds, removalPolicy } = options as QueueOptions;
  const queue = add(
    'Resource',
    'aws_sqs_queue',
    {
      name: physicalName,
      ...(key ? { kms_master_key_id: key.reference } : { sqs_managed_sse_enabled: true }),
      visibility_timeout_seconds: visibilityTimeoutSeconds,
    },
    { lifecycle: removalLifecycle(removalPolicy) },
  );
  if (live) return [queue];
  const policy = add.json('policy', tlsOnly('sqs', [cloudId]));
  return [queue, add('Policy', 'aws_sqs_queue_policy', { queue_url: queue.get('url'), policy })];
};
