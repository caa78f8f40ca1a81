import type { BuiltInType } from './built-in-type';
import { armId, onProject, regionalArn } from './cloud-ids';

const SECRETS = 'Microsoft.KeyVault/vaults/secrets';

/** A single secret. A `vault`, in contrast, is a place for many. */
export const secret: BuiltInType = {
  name: 'secret',
  description: 'One secret in Secrets Manager, Secret Manager or a Key Vault',
  options: () => ({}),
  platforms: {
    aws: {
      // The full ARN ends in a hyphen and six random characters, which cannot be derived from the name.
      cloudId: regionalArn('secretsmanager', 'secret:${resourceName}'),
      verbs: {
        read: ['secretsmanager:GetSecretValue'],
        write: ['secretsmanager:PutSecretValue'],
        delete: ['secretsmanager:DeleteSecret'],
        view: ['secretsmanager:DescribeSecret', 'secretsmanager:GetResourcePolicy'],
      },
      targets: ['BatchGetSecretValue', 'GetRandomPassword', 'ListSecrets'].map((name) => ({
        action: `secretsmanager:${name}`,
        resource: '*',
      })),
    },
    gcp: {
      // Conditions see a secret under the project's number, never under its id.
      cloudId: 'projects/${projectNumber}/secrets/${resourceName}',
      verbs: {
        read: ['secretmanager.versions.access'],
        write: ['secretmanager.versions.add'],
        delete: ['secretmanager.versions.destroy'],
        view: ['secretmanager.secrets.get'],
      },
      targets: onProject('secretmanager.secrets.create', 'secretmanager.secrets.list', 'secretmanager.locations.*'),
    },
    azure: {
      cloudId: armId('Microsoft.KeyVault/vaults/${vaultName}/secrets'),
      verbs: {
        read: [`${SECRETS}/getSecret/action`],
        write: [`${SECRETS}/setSecret/action`],
        delete: [`${SECRETS}/delete`],
        view: [`${SECRETS}/read`],
      },
    },
  },
};
