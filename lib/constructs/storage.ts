import type { Construct } from 'constructs';
import { OwnedResource } from './owned-resource';
import type { EncryptedResourceProps, Notification } from './wiring';

/** Options of a `Storage`. */
export interface StorageProps extends EncryptedResourceProps {
  /** Whether to keep earlier versions of objects. @default false */
  readonly versioned?: boolean;
  /** The queues that get a message for each object that is created or deleted. @default - none */
  readonly notify?: Notification[];
}

/**
 * A private, encrypted bucket: an S3 bucket, a Cloud Storage bucket, or a storage account with one container, `data`.
 */
export class Storage extends OwnedResource {
  public constructor(scope: Construct, id: string, props: StorageProps = {}) {
    super(scope, id, 'storage', props);
  }
}
