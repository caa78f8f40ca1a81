import type { Construct } from 'constructs';
import { OwnedResource } from './owned-resource';
import type { DeadLetter, EncryptedResourceProps } from './wiring';

/** Options of a `Queue`. */
export interface QueueProps extends EncryptedResourceProps {
  /** How long a received message stays hidden from other receivers. @default 30 */
  readonly visibilityTimeoutSeconds?: number;
  /**
   * Where to move a message that keeps failing.
   *
   * @default - the message is redelivered until it expires, or on Azure ten times
   */
  readonly deadLetter?: DeadLetter;
}

/** An SQS queue, a Pub/Sub topic with a subscription, or a Service Bus namespace with one queue, `messages`. */
export class Queue extends OwnedResource {
  public constructor(scope: Construct, id: string, props: QueueProps = {}) {
    super(scope, id, 'queue', props);
  }
}
