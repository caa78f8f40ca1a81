import type { StorageOptions } from '../plan/options';
import type { BuiltInType, OptionContext, OptionProblem } from './built-in-type';
import { dataOptions } from './common-options';
import { LIVE_STACK_TARGET } from './live-stack-target';
import { encryptionOption, notifyOption } from './wiring-options';
import { armId, GCP_PROJECT } from './cloud-ids';

const S3_OBJECTS = '${resourceCloudId}/*';
const GCS_OBJECTS = '${resourceCloudId}/objects/*';

const ACCOUNTS = 'Microsoft.Storage/storageAccounts';
const BLOB_ACTION = `${ACCOUNTS}/blobServices/containers/blobs`;
const BLOB_SERVICE = '${resourceCloudId}/blobServices/default';
const CONTAINER = `${BLOB_SERVICE}/containers/\${containerName}`;
const BLOBS = `${CONTAINER}/blobs/*`;

/** A bucket of objects. */
export const storage: BuiltInType<StorageOptions> = {
  name: 'storage',
  description: 'An S3 bucket, a Cloud Storage bucket, or a storage account with one container',
  options: (z) => ({
    ...dataOptions(z),
    versioned: z.boolean().default(false),
    ...encryptionOption(z),
    ...notifyOption(z),
  }),
  names: {
    aws: { maxLength: 63, reserved: /-(s3alias|an)$/ },
    gcp: { maxLength: 63 },
    azure: { maxLength: 24, hyphens: false },
  },
  platforms: {
    aws: {
      cloudId: 'arn:${awsPartition}:s3:::${resourceName}',
      verbs: {
        read: [{ action: 's3:GetObject', resource: S3_OBJECTS }],
        list: ['s3:ListBucket'],
        write: [{ action: 's3:PutObject', resource: S3_OBJECTS }],
        delete: [{ action: 's3:DeleteObject', resource: S3_OBJECTS }],
        view: ['s3:GetBucketVersioning', 's3:GetBucketPolicy'],
        manage: ['s3:PutBucketVersioning'],
        provision: ['s3:CreateBucket', 's3:DeleteBucket'],
      },
      targets: [
        // Settings of the bucket, although they have "Object" in their names.
        { action: 's3:*BucketObjectLockConfiguration' },
        { action: 's3:ListAllMyBuckets', resource: '*' },
        ...[
          's3:*Object*',
          's3:AbortMultipartUpload',
          's3:BypassGovernanceRetention',
          's3:InitiateReplication',
          's3:ListMultipartUploadParts',
          's3:Replicate*',
        ].map((action) => ({ action, resource: S3_OBJECTS })),
        LIVE_STACK_TARGET,
      ],
    },
    gcp: {
      cloudId: 'projects/_/buckets/${resourceName}',
      verbs: {
        read: [{ action: 'storage.objects.get', resource: GCS_OBJECTS }],
        list: ['storage.objects.list'],
        write: [{ action: 'storage.objects.create', resource: GCS_OBJECTS }],
        delete: [{ action: 'storage.objects.delete', resource: GCS_OBJECTS }],
        view: ['storage.buckets.get', 'storage.buckets.getIamPolicy'],
        manage: ['storage.buckets.update'],
        provision: [{ action: 'storage.buckets.create', resource: GCP_PROJECT }, 'storage.buckets.delete'],
      },
      targets: [
        { action: 'storage.buckets.create', resource: GCP_PROJECT },
        { action: 'storage.buckets.list', resource: GCP_PROJECT },
        { action: 'storage.objects.list' },
        { action: 'storage.multipartUploads.list' },
        { action: 'storage.objects.*', resource: GCS_OBJECTS },
        { action: 'storage.multipartUploads.*', resource: GCS_OBJECTS },
      ],
    },
    azure: {
      cloudId: armId(ACCOUNTS),
      variables: { storageAccountName: '${resourceName}', containerName: 'data' },
      verbs: {
        read: [{ action: `${BLOB_ACTION}/read`, resource: BLOBS }],
        list: [{ action: `${BLOB_ACTION}/read`, resource: CONTAINER }],
        write: [{ action: `${BLOB_ACTION}/write`, resource: BLOBS }],
        delete: [{ action: `${BLOB_ACTION}/delete`, resource: BLOBS }],
        view: [`${ACCOUNTS}/read`],
        manage: [{ action: `${ACCOUNTS}/blobServices/write`, resource: BLOB_SERVICE }],
        provision: [`${ACCOUNTS}/write`, `${ACCOUNTS}/delete`],
      },
      targets: [
        { action: `${BLOB_ACTION}/*`, resource: BLOBS },
        { action: `${ACCOUNTS}/blobServices/containers/*`, resource: CONTAINER },
        { action: `${ACCOUNTS}/blobServices/*`, resource: BLOB_SERVICE },
      ],
    },
  },
  check(_options: StorageOptions, { platform, madeByManager }: OptionContext): OptionProblem[] {
    if (platform !== 'aws' || !madeByManager) return [];
    return [
      {
        severity: 'warning',
        code: 'no-tls-policy',
        key: 'lifecycle',
        message:
          'the manager creates this live bucket and may not write a bucket policy, so the bucket will not refuse plain HTTP',
        fix: 'Set the lifecycle to "live-on-setup", so that the setup part creates the bucket with its TLS-only policy.',
      },
    ];
  },
};
