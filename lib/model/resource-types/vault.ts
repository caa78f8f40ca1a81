import type { VaultOptions } from '../plan/options';
import type { BuiltInType, OptionContext, OptionProblem } from './built-in-type';
import { armId, AZURE_TAGS, onProject, regionalArn, requestsOn } from './cloud-ids';
import { dataOptions } from './common-options';
import { LIVE_STACK_TARGET } from './live-stack-target';
import { encryptionOption } from './wiring-options';

// No physical name holds "/" or "_", so the secrets of the vault "app" never include those of "app-keys".
const AWS_SECRETS = '${resourceCloudId}/*';
const GCP_SECRETS = '${resourceCloudId}_*';

const VAULTS = 'Microsoft.KeyVault/vaults';
const AZURE_SECRETS = '${resourceCloudId}/secrets/*';

/** Leaves at least half of a secret's name (512 characters on AWS, 255 on Google Cloud) to the user. */
const NAME_SPACE = { maxLength: 126 };

/** A place for secrets. */
export const vault: BuiltInType<VaultOptions> = {
  name: 'vault',
  description: 'A name space in Secrets Manager or Secret Manager, or a Key Vault',
  options: (z) => ({ ...dataOptions(z), ...encryptionOption(z) }),
  names: { aws: NAME_SPACE, gcp: NAME_SPACE, azure: { maxLength: 24 } },
  platforms: {
    aws: {
      cloudId: regionalArn('secretsmanager', 'secret:${resourceName}'),
      variables: { secretPrefix: '${resourceName}/' },
      verbs: {
        read: requestsOn(AWS_SECRETS, ['secretsmanager:GetSecretValue']),
        write: requestsOn(AWS_SECRETS, ['secretsmanager:PutSecretValue']),
        delete: requestsOn(AWS_SECRETS, ['secretsmanager:DeleteSecret']),
        view: requestsOn(AWS_SECRETS, ['secretsmanager:DescribeSecret', 'secretsmanager:GetResourcePolicy']),
        manage: requestsOn(AWS_SECRETS, ['secretsmanager:TagResource']),
        // TagResource tells `provision` from `write`. Secrets Manager checks it when a secret is created with tags.
        provision: requestsOn(AWS_SECRETS, [
          'secretsmanager:CreateSecret',
          'secretsmanager:TagResource',
          'secretsmanager:DeleteSecret',
        ]),
      },
      targets: [
        ...requestsOn('*', [
          'secretsmanager:BatchGetSecretValue',
          'secretsmanager:GetRandomPassword',
          'secretsmanager:ListSecrets',
        ]),
        { action: 'secretsmanager:*', resource: AWS_SECRETS },
        LIVE_STACK_TARGET,
      ],
    },
    gcp: {
      // Conditions see a secret under the project's number, never under its id.
      cloudId: 'projects/${projectNumber}/secrets/${resourceName}',
      variables: { secretPrefix: '${resourceName}_' },
      verbs: {
        read: requestsOn(GCP_SECRETS, ['secretmanager.versions.access']),
        write: requestsOn(GCP_SECRETS, ['secretmanager.versions.add']),
        delete: requestsOn(GCP_SECRETS, ['secretmanager.versions.destroy']),
        view: requestsOn(GCP_SECRETS, ['secretmanager.secrets.get']),
        manage: requestsOn(GCP_SECRETS, ['secretmanager.versions.disable']),
        provision: [
          ...onProject('secretmanager.secrets.create'),
          { action: 'secretmanager.secrets.delete', resource: GCP_SECRETS },
        ],
      },
      targets: [
        ...onProject('secretmanager.secrets.create', 'secretmanager.secrets.list', 'secretmanager.locations.*'),
        { action: 'secretmanager.*', resource: GCP_SECRETS },
      ],
    },
    azure: {
      cloudId: armId(VAULTS),
      verbs: {
        read: requestsOn(AZURE_SECRETS, [`${VAULTS}/secrets/getSecret/action`]),
        write: requestsOn(AZURE_SECRETS, [`${VAULTS}/secrets/setSecret/action`]),
        delete: requestsOn(AZURE_SECRETS, [`${VAULTS}/secrets/delete`]),
        view: [`${VAULTS}/read`],
        manage: [`${VAULTS}/read`, AZURE_TAGS],
        provision: [`${VAULTS}/write`, `${VAULTS}/delete`],
      },
      targets: [{ action: `${VAULTS}/secrets/*`, resource: AZURE_SECRETS }],
    },
  },
  check({ removalPolicy }: VaultOptions, { platform }: OptionContext): OptionProblem[] {
    if (platform === 'azure' || removalPolicy !== 'destroy') return [];
    return [
      {
        severity: 'warning',
        code: 'option-ignored',
        key: 'removalPolicy',
        message:
          'removalPolicy is "destroy", but on this cloud a vault is only a prefix of secret names, so removing the stack does not delete its secrets',
        fix: 'Delete the secrets yourself when you remove the stack.',
      },
    ];
  },
};
