import type { PlatformName } from '../clouds/platform-name';

/** A variable that the library supplies. */
export interface VariableInfo {
  readonly meaning: string;
  /** When the variable has a value, worded to follow "has a value". Absent if it always has one. */
  readonly when?: string;
  /** The one cloud on which it has a value. */
  readonly platform?: PlatformName;
}

const IN_RESOURCE_BINDING = 'in a resource binding';
const WITH_MANAGER = 'when the platform has a manager';

/** The library's variables. A resource type may add its own, and a stack its parameters. */
export const VARIABLES: Readonly<Record<string, VariableInfo>> = {
  stackPrefix: { meaning: "the prefix of the names of the stack's resources, without the hyphen after it" },
  resourceName: { meaning: 'the physical name of the resource', when: IN_RESOURCE_BINDING },
  resourceId: { meaning: 'the name of the resource in the stack', when: IN_RESOURCE_BINDING },
  resourceCloudId: { meaning: 'the ARN, GCP name or ARM id of the resource', when: IN_RESOURCE_BINDING },
  identityId: {
    meaning: 'the ARN, GCP name or ARM id of the identity that the resource runs as',
    when: 'for a function or build that the stack creates',
  },
  imageRepository: {
    meaning: "the ARN, GCP name or ARM id of the repository or registry that holds the resource's image",
    when: 'for an image in a registry that the stack declares, in any ECR repository, or in the same GCP project',
  },
  awsPartition: { meaning: 'the partition, such as aws or aws-cn', platform: 'aws' },
  awsAccountId: { meaning: 'the account', platform: 'aws' },
  awsRegion: { meaning: 'the region', platform: 'aws' },
  awsUrlSuffix: { meaning: 'the domain of service endpoints, such as amazonaws.com', platform: 'aws' },
  awsRolePath: { meaning: "the path of the stack's roles, with a slash at each end", platform: 'aws' },
  managingAccountId: { meaning: "the manager's account", when: WITH_MANAGER, platform: 'aws' },
  externalId: { meaning: "the manager's external id", when: WITH_MANAGER, platform: 'aws' },
  projectName: { meaning: "the project's id", platform: 'gcp' },
  projectNumber: { meaning: "the project's number", platform: 'gcp' },
  region: { meaning: 'the region or location' },
  subscriptionId: { meaning: 'the subscription', platform: 'azure' },
  resourceGroup: { meaning: "the name of the stack's resource group", platform: 'azure' },
  containerAppEnvironmentId: {
    meaning: "the ARM id of the stack's Container Apps environment",
    when: 'when the stack creates a function or a build, but not for a resource that exists already',
    platform: 'azure',
  },
  storageAccountName: {
    meaning: 'the storage account of the resource',
    when: 'in a resource binding on storage or a key-value store',
    platform: 'azure',
  },
};

/**
 * Variables about the profile that has the set: its database user, and the id of its identity. The user is named after
 * the profile unless the resource names one.
 *
 * They were added after the first release, so a parameter with such a name is allowed, and its value wins.
 */
export const HOLDER_VARIABLES = ['databaseUser', 'holderIdentityId'];

export type Variables = Readonly<Record<string, string>>;
