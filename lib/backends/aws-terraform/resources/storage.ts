import type { StorageOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';
import { tlsOnly } from './tls-only';

/** A private bucket. S3 always encrypts, and deletes a bucket only if it is empty. */
export const createStorage: Create = (add, { physicalName, cloudId, options, key }, { live }) => {
  const { versioned, removalPolicy } = options as StorageOptions;
  const lifecycle = removalLifecycle(removalPolicy);
  const main = add('Resource', 'aws_s3_bucket', { bucket: physicalName }, { lifecycle });
  const bucket = main.get('id');
  const settings = [
    add('PublicAccessBlock', 'aws_s3_bucket_public_access_block', {
      bucket,
      block_public_acls: true,
      block_public_policy: true,
      ignore_public_acls: true,
      restrict_public_buckets: true,
    }),
    add('Ownership', 'aws_s3_bucket_ownership_controls', { bucket, rule: { object_ownership: 'BucketOwnerEnforced' } }),
  ];
  if (versioned) {
    const versioning_configuration = { status: 'Enabled' };
    settings.push(add('Versioning', 'aws_s3_bucket_versioning', { bucket, versioning_configuration }));
  }
  if (key) {
    const apply_server_side_encryption_by_default = { sse_algorithm: 'aws:kms', kms_master_key_id: key.reference };
    const rule = { apply_server_side_encryption_by_default, bucket_key_enabled: true };
    settings.push(add('Encryption', 'aws_s3_bucket_server_side_encryption_configuration', { bucket, rule }));
  }
  if (!live) {
    const policy = add.json('policy', tlsOnly('s3', [cloudId, `${cloudId}/*`]));
    settings.push(add('Policy', 'aws_s3_bucket_policy', { bucket, policy }));
  }
  // S3 refuses a change to a bucket's settings while another is under way.
  settings.slice(1).forEach((setting, at) => setting.waitFor([settings[at]]));
  return [main, ...settings];
};
