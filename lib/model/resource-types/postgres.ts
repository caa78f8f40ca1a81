import type { BuiltInType } from './built-in-type';
import { armId, GCP_PROJECT, onProject, regionalArn } from './cloud-ids';

/** A PostgreSQL server that a cloud identity signs in to. The database's own roles decide what it may do there. */
export const postgres: BuiltInType = {
  name: 'postgres',
  description: 'PostgreSQL on RDS or Aurora, in Cloud SQL, or on an Azure flexible server',
  options: () => ({}),
  platforms: {
    aws: {
      // IAM identifies a database by its resource id, such as `db-ABC123`, and a database user as `db-ABC123/USER`.
      cloudId: regionalArn('rds-db', 'dbuser:${resourceName}'),
      variables: { databaseCloudId: '${resourceCloudId}' },
      verbs: { connect: [{ action: 'rds-db:connect', resource: '${databaseCloudId}/*' }] },
      targets: [{ action: 'rds:*' }, { action: 'rds-data:*' }],
    },
    gcp: {
      cloudId: `${GCP_PROJECT}/instances/\${resourceName}`,
      verbs: { connect: ['cloudsql.instances.login'] },
      targets: onProject('cloudsql.instances.create', 'cloudsql.instances.list'),
    },
    azure: {
      cloudId: armId('Microsoft.DBforPostgreSQL/flexibleServers'),
      verbs: {},
      ungoverned: { connect: 'the roles inside the database decide which Microsoft Entra identities can sign in' },
      targets: [{ action: 'Microsoft.DBforPostgreSQL/*' }],
    },
  },
};
