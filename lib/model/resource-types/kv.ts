import type { KvOptions } from '../plan/options';
import type { BuiltInType } from './built-in-type';
import { armId, AZURE_TAGS, GCP_PROJECT, onProject, regionalArn, requestsOn } from './cloud-ids';
import { dataOptions } from './common-options';
import { checkKv, DEFAULT_PARTITION_KEY } from './kv-checks';
import { LIVE_STACK_TARGET } from './live-stack-target';
import { encryptionOption } from './wiring-options';

/** The context of a write that does not return the old item, which would be a read. */
const WITHOUT_VALUES = { 'dynamodb:ReturnValues': 'NONE' };

const ACCOUNTS = 'Microsoft.Storage/storageAccounts';
const TABLES = `${ACCOUNTS}/tableServices/tables`;
const TABLE_SERVICE = '${resourceCloudId}/tableServices/default';
const TABLE = `${TABLE_SERVICE}/tables/\${tableName}`;

/** Items that are found by their key. */
export const kv: BuiltInType<KvOptions> = {
  name: 'kv',
  description: 'A DynamoDB table, a Firestore database, or a storage account with one table',
  options: (z) => ({
    ...dataOptions(z),
    partitionKey: z.string().min(1).default(DEFAULT_PARTITION_KEY),
    sortKey: z.string().min(1).optional(),
    ...encryptionOption(z),
  }),
  names: { aws: { maxLength: 255 }, gcp: { maxLength: 63, minLength: 4 }, azure: { maxLength: 24, hyphens: false } },
  platforms: {
    aws: {
      cloudId: regionalArn('dynamodb', 'table/${resourceName}'),
      verbs: {
        read: ['dynamodb:GetItem'],
        write: [{ action: 'dynamodb:PutItem', context: WITHOUT_VALUES }],
        delete: ['dynamodb:DeleteItem'],
        view: ['dynamodb:DescribeTable', 'dynamodb:DescribeContinuousBackups'],
        manage: ['dynamodb:UpdateContinuousBackups'],
        provision: ['dynamodb:CreateTable', 'dynamodb:DeleteTable'],
      },
      targets: [
        ...requestsOn('*', [
          'dynamodb:DescribeEndpoints',
          'dynamodb:DescribeLimits',
          'dynamodb:ListBackups',
          'dynamodb:ListStreams',
          'dynamodb:ListTables',
        ]),
        ...requestsOn('${resourceCloudId}/stream/*', [
          'dynamodb:DescribeStream',
          'dynamodb:GetRecords',
          'dynamodb:GetShardIterator',
        ]),
        ...requestsOn('${resourceCloudId}/backup/*', ['dynamodb:DeleteBackup', 'dynamodb:DescribeBackup']),
        LIVE_STACK_TARGET,
      ],
    },
    gcp: {
      cloudId: `${GCP_PROJECT}/databases/\${resourceName}`,
      verbs: {
        read: ['datastore.entities.get'],
        write: ['datastore.entities.create', 'datastore.entities.update'],
        delete: ['datastore.entities.delete'],
        view: ['datastore.databases.getMetadata'],
        manage: ['datastore.databases.update'],
        provision: [...onProject('datastore.databases.create'), 'datastore.databases.delete'],
      },
      targets: onProject('datastore.databases.create', 'datastore.databases.list', 'datastore.locations.*'),
    },
    azure: {
      cloudId: armId(ACCOUNTS),
      variables: { storageAccountName: '${resourceName}', tableName: 'data' },
      // Each verb includes a table operation, so that a grant meant for the storage accounts of buckets does not match.
      verbs: {
        read: [{ action: `${TABLES}/entities/read`, resource: TABLE }],
        write: [{ action: `${TABLES}/entities/write`, resource: TABLE }],
        delete: [{ action: `${TABLES}/entities/delete`, resource: TABLE }],
        view: [`${ACCOUNTS}/read`, { action: `${TABLES}/read`, resource: TABLE }],
        manage: [{ action: `${TABLES}/read`, resource: TABLE }, AZURE_TAGS],
        provision: [`${ACCOUNTS}/write`, { action: `${TABLES}/write`, resource: TABLE }, `${ACCOUNTS}/delete`],
      },
      targets: [
        { action: `${TABLES}/*`, resource: TABLE },
        { action: `${ACCOUNTS}/tableServices/*`, resource: TABLE_SERVICE },
      ],
    },
  },
  check: checkKv,
};
