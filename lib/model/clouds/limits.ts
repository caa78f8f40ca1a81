import { quote, type Problem } from '../basics/diagnostics';
import type { PlatformName } from './platform-name';

/** A cloud's limit or quota that a stack can exceed. */
export interface Limit {
  readonly platform: PlatformName;
  readonly value: number;
  /** What is counted, worded to follow a number. */
  readonly unit: string;
  /** The most that the cloud raises it to on request. Absent for a fixed limit. */
  readonly raisableTo?: number;
  /** Whether the Plan records how much of the limit is in use. */
  readonly shown?: boolean;
  /**
   * Exceeding the limit is only a warning, since it counts resources and not grants, and has often been raised already.
   */
  readonly advisory?: boolean;
  readonly remedy: string;
}

const SHORTEN = 'Shorten it.';
const WIDEN = 'Grant under "*" instead of resource by resource, or split the profile in two.';
const SPLIT = 'Split the stack in two.';

// prettier-ignore
const TABLE = {
  'aws-inline-policy-size': { platform: 'aws', value: 10_240, unit: 'characters in the inline policies of a role', shown: true, remedy: WIDEN },
  'aws-managed-policy-size': { platform: 'aws', value: 6_144, unit: 'characters in a managed policy', shown: true, remedy: 'Split the entry into smaller ones.' },
  'aws-managed-policies-per-role': { platform: 'aws', value: 10, raisableTo: 20, unit: 'managed policies on a role', shown: true, remedy: WIDEN },
  'aws-managed-policies-per-group': { platform: 'aws', value: 10, unit: 'managed policies on a group', remedy: 'Give the group fewer profiles.' },
  'aws-managed-policies-per-account': { platform: 'aws', value: 1_500, raisableTo: 5_000, unit: 'managed policies in an account', remedy: WIDEN },
  'aws-trust-policy-size': { platform: 'aws', value: 2_048, raisableTo: 4_096, unit: 'characters in a trust policy', shown: true, remedy: 'Give the profile to a group, or to fewer members.' },
  'aws-roles-per-account': { platform: 'aws', value: 1_000, raisableTo: 5_000, unit: 'roles in an account', shown: true, remedy: 'Let functions share a profile.' },
  'aws-external-id-length': { platform: 'aws', value: 1_224, unit: 'characters in an external id', remedy: SHORTEN },
  'aws-template-resources': { platform: 'aws', value: 500, unit: 'resources in a template', remedy: `${SPLIT} Give each half a host stack of its own.` },
  'aws-template-outputs': { platform: 'aws', value: 200, unit: 'outputs in a template', remedy: SPLIT },
  'aws-template-size': { platform: 'aws', value: 1_000_000, unit: 'bytes in a template', remedy: SPLIT },
  'aws-template-inline-size': { platform: 'aws', value: 51_200, unit: 'bytes in a template that is not read from S3', remedy: 'Deploy it through a bucket, as with `aws cloudformation deploy --s3-bucket`.' },
  'gcp-roles-per-project': { platform: 'gcp', value: 300, unit: 'custom roles in a project', shown: true, remedy: 'Share sets between profiles, or use predefined roles.' },
  'gcp-permissions-per-role': { platform: 'gcp', value: 3_000, unit: 'permissions in a custom role', remedy: 'Split the entry into smaller ones.' },
  'gcp-role-size': { platform: 'gcp', value: 64_000, unit: 'bytes in a custom role', remedy: 'Split the entry into smaller ones.' },
  'gcp-service-accounts-per-project': { platform: 'gcp', value: 100, raisableTo: Infinity, unit: 'service accounts in a project', shown: true, remedy: 'Let functions share a profile.' },
  'gcp-databases-per-project': { platform: 'gcp', value: 100, raisableTo: Infinity, unit: 'Firestore databases in a project', advisory: true, remedy: 'Move some databases to a stack in another project.' },
  'gcp-principals-per-policy': { platform: 'gcp', value: 1_500, unit: 'principals in the bindings of one policy', shown: true, remedy: 'Use fewer profiles or sets, or give profiles to groups.' },
  'gcp-groups-per-policy': { platform: 'gcp', value: 250, unit: 'groups and domains in one policy', remedy: 'Nest the groups.' },
  'gcp-bindings-per-role-and-member': { platform: 'gcp', value: 20, unit: 'bindings of one role to one member in one policy', shown: true, remedy: WIDEN },
  'gcp-condition-operators': { platform: 'gcp', value: 12, unit: 'logical operators in a condition', remedy: 'Split the entry into several, each with a part of the condition.' },
  'gcp-condition-title-length': { platform: 'gcp', value: 100, unit: 'characters in the title of a condition', remedy: SHORTEN },
  'gcp-condition-description-length': { platform: 'gcp', value: 256, unit: 'characters in the description of a condition', remedy: SHORTEN },
  'gcp-oidc-subject-length': { platform: 'gcp', value: 127, unit: 'bytes in an OIDC subject', remedy: 'Configure the issuer to use a shorter subject.' },
  'azure-roles-per-tenant': { platform: 'azure', value: 5_000, unit: 'custom roles in a tenant', shown: true, remedy: 'Share sets between profiles.' },
  'azure-assignable-scopes': { platform: 'azure', value: 2_000, unit: 'assignable scopes of a role', remedy: SPLIT },
  'azure-assignments-per-subscription': { platform: 'azure', value: 5_000, unit: 'role assignments in a subscription', shown: true, remedy: WIDEN },
  'azure-storage-accounts-per-region': { platform: 'azure', value: 250, raisableTo: 500, unit: 'storage accounts in a region of a subscription', advisory: true, remedy: 'Each "storage" and each "kv" resource is a storage account. Move some to a stack in another region or subscription.' },
  'azure-condition-size': { platform: 'azure', value: 8_192, unit: 'bytes in a condition', remedy: WIDEN },
  'azure-federated-credentials-per-identity': { platform: 'azure', value: 20, unit: 'federated credentials on an identity', remedy: 'Give the profile to fewer OIDC subjects.' },
} satisfies Record<string, Limit>;

export type LimitName = keyof typeof TABLE;

/** Every limit that synthesis checks. Limits on names are absent, since names are shortened to fit. */
export const LIMITS: Readonly<Record<LimitName, Limit>> = TABLE;

/** The longest titles and descriptions that the clouds accept. Longer ones are truncated. */
export const TEXT_LIMITS = {
  gcpRoleTitleBytes: 100,
  gcpRoleDescriptionBytes: 300,
  azureRoleNameCharacters: 256,
  azureRoleDescriptionCharacters: 2_048,
} as const;

/** The library's own limits on its input, on any cloud. */
export const INPUT_LIMITS = {
  /** Characters in one GCP or Azure condition. This is far more than either cloud accepts. */
  conditionLength: 32_768,
  /** Levels of groups nested in groups. */
  groupDepth: 1_000,
} as const;

/** The error for `subject`, such as `profile "reader"`, needing `used` where `allowed` is the limit in force. */
export function limitProblem(name: LimitName, subject: string, used: number, allowed = LIMITS[name].value): Problem {
  const { unit, remedy, raisableTo } = LIMITS[name];
  const raise = raisableTo !== undefined && raisableTo > allowed;
  return {
    code: 'limit-exceeded',
    message: `${subject} needs ${used} ${unit}, and the limit is ${allowed}`,
    fix: raise ? `${remedy} If the cloud has raised this quota for you, set ${quote(name)} in "quotas".` : remedy,
  };
}
