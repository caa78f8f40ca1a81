import { BlockPublicAccess, Bucket, BucketEncryption, ObjectOwnership } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import type { StorageOptions } from '../../../model/plan/options';
import type { PlannedResource } from '../../../model/plan/plan';
import { type Context, removalPolicyOf } from '../context';
import { claimGlobalName } from '../checks/global-names';
import { encryptionKeyOf } from './key';

/** A private, encrypted bucket. */
export function create(scope: Construct, resource: PlannedResource, context: Context): Bucket {
  const { values, settings } = context;
  claimGlobalName('bucket', resource.physicalName, context);
  const options = resource.options as StorageOptions;
  const encryptionKey = encryptionKeyOf(scope, resource, context);
  return new Bucket(scope, 'Bucket', {
    bucketName: values.resolve(resource.physicalName),
    encryption: encryptionKey ? BucketEncryption.KMS : BucketEncryption.S3_MANAGED,
    encryptionKey,
    // With a bucket key, S3 calls KMS now and then instead of for every object.
    bucketKeyEnabled: encryptionKey && true,
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    objectOwnership: ObjectOwnership.BUCKET_OWNER_ENFORCED,
    versioned: options.versioned,
    // This needs a bucket policy, which the manager may not write.
    enforceSSL: settings.part !== 'live',
    removalPolicy: removalPolicyOf(options, settings),
  });
}
