import type { QueueOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';

/** A topic to send to, and a pull subscription of the same name that holds the messages. */
export const createQueue: Create = (add, { physicalName: name, options, key }, { project }) => {
  const { removalPolicy, visibilityTimeoutSeconds } = options as QueueOptions;
  const lifecycle = removalLifecycle(removalPolicy);
  const topic = add('Resource', 'google_pubsub_topic', { project, name, kms_key_name: key?.reference }, { lifecycle });
  const subscription = add(
    'Subscription',
    'google_pubsub_subscription',
    {
      project,
      name,
      topic: topic.get('id'),
      ack_deadline_seconds: visibilityTimeoutSeconds,
      // By default Pub/Sub deletes a subscription, and its IAM policy, after 31 idle days.
      expiration_policy: { ttl: '' },
    },
    { lifecycle },
  );
  return [topic, subscription];
};
