import type { StorageOptions } from '../../../model/plan/options';
import type { Create } from '../context';

/** A private bucket. Uniform access turns ACLs off, which could grant around IAM. */
export const createStorage: Create = (add, { physicalName, options, key }, { project, region }) => {
  const { versioned, removalPolicy } = options as StorageOptions;
  const bucket = add('Resource', 'google_storage_bucket', {
    project,
    location: region,
    name: physicalName,
    uniform_bucket_level_access: true,
    public_access_prevention: 'enforced',
    encryption: key && { default_kms_key_name: key.reference },
    // Stated even when it is off: without the block the provider leaves versioning as it finds it.
    versioning: { enabled: versioned },
    // Without it the provider refuses to delete a bucket that holds an object, even one dropped from the template.
    force_destroy: removalPolicy === 'destroy',
  });
  return [bucket];
};
