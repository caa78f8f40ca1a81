// Which resources a new object or a message triggers.
import { triggersBetween } from '../../triggers';
import type { Trigger } from '../../../model/deployment/contents';
import type { AwsKind } from '../../aws/arns';
import { eventsOfS3 } from '../../aws/buckets';
import type { Resource } from '../evaluate/resource';
import { fieldOf, inWords } from '../evaluate/values';
import type { Inventory } from './inventory';

/** The lists of a bucket's notifications, each with the property that names the destination, and its kind. */
const NOTIFICATIONS = [
  ['LambdaConfigurations', 'Function', 'function'],
  ['QueueConfigurations', 'Queue', 'queue'],
  ['TopicConfigurations', 'Topic', 'topic'],
] as const;

export function triggersOf(resource: Resource, inventory: Inventory): Trigger[] {
  const { type, stack } = resource;
  const at = (path: string, kind?: AwsKind): string[] =>
    resource.texts(path).map(({ value }) => inventory.arnOf(kind, value, stack));
  const link = (from: string[], on: Trigger['on'], to: string[], onlyIf = resource.located().onlyIf): Trigger[] =>
    triggersBetween(from, on, to, onlyIf);
  const notifications = (path: string, bucket: () => string[], names: (key: string) => string[]): Trigger[] =>
    NOTIFICATIONS.flatMap(([list, key, kind]) =>
      names(list).flatMap((name) =>
        resource.items(`${path}.${name}`, resource.when).flatMap(({ value, when }) => {
          const [target] = names(key).flatMap((one) => stack.text(fieldOf(value, one)) ?? []);
          const events = [fieldOf(value, 'Event') ?? fieldOf(value, 'Events')]
            .flat()
            .map((one) => stack.text(one) ?? '');
          const to = target === undefined ? [] : [inventory.arnOf(kind, target, stack)];
          return eventsOfS3(events).flatMap((on) => link(bucket(), on, to, inWords(when)));
        }),
      ),
    );
  switch (type) {
    case 'AWS::S3::Bucket':
      return notifications(
        'NotificationConfiguration',
        () => [resource.arn],
        (key) => [key],
      );
    // The CDK's own resource takes the names of S3's API.
    case 'Custom::S3BucketNotifications': {
      const inApi = (key: string): string[] => [
        key,
        key.replace('Lambda', 'LambdaFunction'),
        `${key}Arn`,
        `Lambda${key}Arn`,
      ];
      return notifications(
        'NotificationConfiguration',
        () => at('BucketName', 'bucket'),
        (key) => [...new Set(inApi(key))],
      );
    }
    case 'AWS::SQS::Queue':
      return link([resource.arn], 'failure', at('RedrivePolicy.deadLetterTargetArn'));
    case 'AWS::SNS::Topic':
      return link([resource.arn], 'message', at('Subscription.Endpoint'));
    case 'AWS::SNS::Subscription':
      return link(at('TopicArn'), 'message', at('Endpoint'));
    case 'AWS::Lambda::EventSourceMapping':
      return resource.text('Enabled') === 'false'
        ? []
        : link(at('EventSourceArn'), 'message', at('FunctionName', 'function'));
    default:
      return [];
  }
}
