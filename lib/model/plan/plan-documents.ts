import type {
  AwsPolicy,
  AwsStatement,
  AzureRoleAssignment,
  AzureRoleDefinition,
  GcpCustomRole,
  GcpPolicyBinding,
} from '../clouds/documents';
import type { IamMemberResource } from '../resource-types/resource-type';

// The cloud documents of a Plan.
//
// Each `grants` lists indexes into `Plan.grants`. It is empty where a document only lets someone act as an identity.
//
// Each `key` consists of letters, digits, `_` and `-`. It is stable and unique in its list, since logical ids are built
// from it.

export interface AwsPlan {
  readonly roles: AwsRole[];
  readonly oidcProviders: AwsOidcProvider[];
  /** Absent if there are none. */
  readonly serviceStatements?: AwsServiceStatement[];
}

/** A statement for a service, in the policy of a queue or a key that the stack creates. */
export interface AwsServiceStatement {
  readonly resource: string;
  readonly statement: AwsStatement;
  readonly grants: number[];
}

export interface AwsRole {
  readonly profile: string;
  readonly name: string;
  readonly arn: string;
  /** The path of the role and of its managed policies. Absent for `/`. */
  readonly path?: string;
  /** The ARN of its permissions boundary, if it has one. */
  readonly boundary?: string;
  /** Has no statement when nobody may assume the role. */
  readonly trust: AwsPolicy;
  readonly policies: AwsRolePolicy[];
  /**
   * The ARNs of IAM groups that also get the policies, since a group cannot assume a role. The policies are then all
   * managed.
   */
  readonly groups: string[];
}

export interface AwsRolePolicy {
  readonly key: string;
  readonly kind: 'inline' | 'managed';
  readonly name: string;
  readonly document: AwsPolicy;
  /** The most characters that IAM can count in it once it is deployed. */
  readonly size: number;
  /** For each statement, the grants that were merged into it. */
  readonly grants: number[][];
}

/** An IAM OIDC provider to create. */
export interface AwsOidcProvider {
  readonly key: string;
  readonly url: string;
  readonly arn: string;
  readonly audiences: string[];
}

/** A resource or a profile's identity that the stack declares. */
export interface Owner {
  readonly kind: 'resource' | 'profile';
  readonly name: string;
}

/** What a GCP binding and an Azure assignment share. */
export interface Attachment {
  readonly key: string;
  /** Who gets it. */
  readonly holder: { readonly kind: 'profile' | 'member' | 'manager' | 'service'; readonly name: string };
  /** The key of the custom role, unless the role exists already. */
  readonly roleKey?: string;
  /** The declared resource or identity that is or contains the scope, and so must be created first. */
  readonly on?: Owner;
  /**
   * Whether the functions and builds that run as the holder must wait for this grant. False if that could cause a
   * cycle.
   */
  readonly neededAtStart: boolean;
  readonly grants: number[];
}

export interface GcpPlan {
  readonly roles: GcpRole[];
  readonly bindings: GcpMemberBinding[];
  readonly identityPools: GcpIdentityPool[];
}

export interface GcpRole {
  readonly key: string;
  readonly set: string;
  readonly project: string;
  readonly roleId: string;
  readonly document: GcpCustomRole;
}

export interface GcpMemberBinding extends Attachment {
  /** The binding, which has exactly one member. */
  readonly document: GcpPolicyBinding;
  readonly iamMember: IamMemberResource;
  /** The key of the identity pool that the member belongs to. */
  readonly poolKey?: string;
}

/** A workload identity pool with one OIDC provider, for one member. */
export interface GcpIdentityPool {
  readonly key: string;
  readonly member: string;
  readonly poolId: string;
  readonly providerId: string;
  readonly issuer: string;
  /** The allowed audiences. Empty for Google's default, which is the provider's full name. */
  readonly audiences: string[];
  readonly attributeMapping: Readonly<Record<string, string>>;
  readonly attributeCondition: string;
  /** The subject, as a member of a binding. */
  readonly principal: string;
}

export interface AzurePlan {
  readonly roleDefinitions: AzureRole[];
  readonly assignments: AzureAssignment[];
  readonly federatedCredentials: AzureFederatedCredential[];
  readonly lighthouse?: Lighthouse;
}

export interface AzureRole {
  readonly key: string;
  readonly set: string;
  /** Where the definition is created: the first of its assignable scopes. */
  readonly scope: string;
  /** `Id` is its GUID. */
  readonly document: AzureRoleDefinition & { readonly Id: string };
}

export interface AzureAssignment extends Attachment {
  readonly document: AzureRoleAssignment;
}

export interface AzureFederatedCredential {
  readonly key: string;
  /** The profile whose identity it signs in as. */
  readonly profile: string;
  readonly holder: Attachment['holder'];
  readonly name: string;
  readonly issuer: string;
  readonly subject: string;
  readonly audience: string;
}

export interface Lighthouse {
  readonly name: string;
  readonly description: string;
  /** UUIDs. */
  readonly definitionId: string;
  readonly assignmentId: string;
  readonly managingTenantId: string;
  /** The subscription's ARM id. */
  readonly definitionScope: string;
  /** The resource group's ARM id. */
  readonly assignmentScope: string;
  readonly authorizations: LighthouseAuthorization[];
}

export interface LighthouseAuthorization {
  readonly principalId: string;
  /** A bare GUID. */
  readonly roleDefinitionId: string;
  readonly roleName: string;
  /** Absent for a role that the library does not know. */
  readonly permissions?: { readonly actions: string[]; readonly notActions: string[] };
  /** The actions that the role allows and the profile's sets do not. */
  readonly surplus: string[];
  /** How the role gives access to data. */
  readonly reachesData?: string;
  readonly grants: number[];
}
