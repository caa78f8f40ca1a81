import type { BuiltInType } from './built-in-type';
import { armId, GCP_PROJECT } from './cloud-ids';

const EMAIL = '${resourceName}@${projectName}.iam.gserviceaccount.com';
const IDENTITIES = 'Microsoft.ManagedIdentity/userAssignedIdentities';

/** The identity of a profile. No built-in set manages or provisions one, since that is writing IAM. */
export const serviceAccount: BuiltInType = {
  name: 'service-account',
  description: 'An IAM role, a service account or a user-assigned managed identity',
  options: () => ({}),
  names: { aws: { maxLength: 64 }, gcp: { maxLength: 30, minLength: 6 }, azure: { maxLength: 128 } },
  platforms: {
    aws: {
      cloudId: 'arn:${awsPartition}:iam::${awsAccountId}:role/${resourceName}',
      verbs: {
        impersonate: ['sts:AssumeRole'],
        view: ['iam:GetRole'],
        manage: ['iam:UpdateRole'],
        provision: ['iam:CreateRole', 'iam:DeleteRole'],
      },
      targets: [{ action: 'iam:ListRoles', resource: '*' }],
    },
    gcp: {
      cloudId: `${GCP_PROJECT}/serviceAccounts/${EMAIL}`,
      variables: { serviceAccountEmail: EMAIL },
      verbs: {
        impersonate: ['iam.serviceAccounts.getAccessToken'],
        view: ['iam.serviceAccounts.get'],
        manage: ['iam.serviceAccounts.update'],
        provision: [{ action: 'iam.serviceAccounts.create', resource: GCP_PROJECT }, 'iam.serviceAccounts.delete'],
      },
      targets: [
        { action: 'iam.serviceAccounts.create', resource: GCP_PROJECT },
        { action: 'iam.serviceAccounts.list', resource: GCP_PROJECT },
      ],
    },
    azure: {
      cloudId: armId(IDENTITIES),
      verbs: {
        impersonate: [`${IDENTITIES}/assign/action`],
        view: [`${IDENTITIES}/read`],
        manage: [`${IDENTITIES}/write`],
        provision: [`${IDENTITIES}/write`, `${IDENTITIES}/delete`],
      },
    },
  },
};
