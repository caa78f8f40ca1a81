// What a Plan's templates would deploy, worked out without rendering them.
import { asList, defined } from '../../model/basics/collections';
import { placeholder } from '../../model/plan/deferred';
import type {
  AwsAttachedPolicy,
  AzureAccess,
  Contents,
  DeployedResource,
  Unread,
} from '../../model/deployment/contents';
import type { Plan, PlannedProfile, PlannedResource } from '../../model/plan/plan';
import type { AwsRole } from '../../model/plan/plan-documents';
import { triggersOfPlan, wiringPolicies } from './wiring';

/** A profile's principal as policies name it. Under Lighthouse the management profile has the manager's own. */
export function principalOf({ platform, settings }: Plan, { identity }: PlannedProfile): string {
  if (!identity) return settings.name === 'azure' ? (settings.manager?.principalId ?? '') : '';
  return platform === 'gcp' ? `serviceAccount:${identity.principal}` : identity.principal;
}

export function contentsOfPlan(plan: Plan): Contents {
  const principals = new Map(plan.profiles.map((profile) => [profile.name, principalOf(plan, profile)]));
  const triggers = triggersOfPlan(plan);
  return {
    identities: [],
    resources: plan.resources.map((resource) => resourceOf(plan, resource, principals)),
    ...(plan.aws && { aws: { policies: awsPolicies(plan, plan.aws.roles), memberships: [] } }),
    ...(plan.gcp && { gcp: gcpContents(plan, plan.gcp) }),
    ...(plan.azure && { azure: azureContents(plan.azure, principals) }),
    ...(triggers.length > 0 && { triggers }),
    unread: plan.profiles.flatMap((profile) => unreadOf(plan, profile)),
  };
}

function resourceOf(plan: Plan, resource: PlannedResource, principals: Map<string, string>): DeployedResource {
  const { name, type, physicalName, cloudId, variables, existing, profile, options, place } = resource;
  const lacksSuffix =
    type === 'secret' && !!plan.resourceTypes.secret.builtIn && cloudId.endsWith(`:secret:${physicalName}`);
  const onAzure = plan.platform === 'azure' && !existing;
  return defined({
    ...{ name, type, physicalName, variables, existing, place },
    cloudId: lacksSuffix ? `${cloudId}-${placeholder('secretSuffix')}` : cloudId,
    runsAs: asList(profile).flatMap((one) => principals.get(one) ?? []),
    public: options.ingress === 'public' ? {} : undefined,
    environment: onAzure && profile !== undefined ? plan.variables.containerAppEnvironmentId : undefined,
    key: plan.platform === 'azure' ? undefined : resource.key?.id,
    publicPolicy: plan.platform === 'aws' && type === 'storage' && !existing ? 'restricted' : undefined,
  });
}

function awsPolicies(plan: Plan, roles: readonly AwsRole[]): AwsAttachedPolicy[] {
  const { awsPartition, awsAccountId } = plan.variables;
  // A policy names a group without its account and its path.
  const inAccount = (group: string): string =>
    `arn:${awsPartition}:iam::${awsAccountId}:group/${group.split('/').at(-1)}`;
  const ofRoles = roles.flatMap(({ arn, trust, policies, groups, boundary, path = '/' }): AwsAttachedPolicy[] => [
    {
      kind: 'resource',
      on: arn,
      noun: 'the trust policy',
      statements: trust.Statement.map((statement) => ({ statement, grants: [] })),
    },
    ...asList(boundary).map((managedArn) => ({
      kind: 'boundary' as const,
      on: arn,
      noun: 'the permissions boundary',
      managedArn,
      statements: [],
    })),
    ...policies.flatMap(({ kind, name, document, grants }) =>
      [arn, ...groups.map(inAccount)].map((on) => ({
        kind: 'identity' as const,
        on,
        noun: kind === 'inline' ? 'the inline policy' : 'a managed policy',
        ...(kind === 'managed' && { arn: `arn:${awsPartition}:iam::${awsAccountId}:policy${path}${name}` }),
        statements: document.Statement.map((statement, at) => ({ statement, grants: grants[at] ?? [] })),
      })),
    ),
  ]);
  const recorded = plan.profiles.flatMap((profile) =>
    profile.outsideGrants.flatMap(({ source, description, statements = [] }): AwsAttachedPolicy[] => {
      const policy = { on: principalOf(plan, profile), noun: description, place: { path: source } };
      return statements.length === 0
        ? []
        : [{ kind: 'identity', ...policy, statements: statements.map((statement) => ({ statement })) }];
    }),
  );
  return [
    ...ofRoles,
    ...plan.resources.flatMap((resource) => tlsPolicyOf(plan, resource)),
    ...wiringPolicies(plan),
    ...recorded,
  ];
}

/** The policy that denies requests without TLS. The manager may write no resource policy, so its resources lack it. */
function tlsPolicyOf({ part }: Plan, { type, existing, lifecycle, cloudId }: PlannedResource): AwsAttachedPolicy[] {
  if ((type !== 'storage' && type !== 'queue') || existing || (lifecycle === 'live' && part !== 'all')) return [];
  const statement = {
    Effect: 'Deny' as const,
    Principal: { AWS: ['*'] },
    Action: [type === 'storage' ? 's3:*' : 'sqs:*'],
    Resource: type === 'storage' ? [cloudId, `${cloudId}/*`] : [cloudId],
    Condition: { Bool: { 'aws:SecureTransport': 'false' } },
  };
  const noun = type === 'storage' ? 'the bucket policy' : 'the queue policy';
  return [{ kind: 'resource', on: cloudId, noun, statements: [{ statement, grants: [] }] }];
}

function gcpContents({ variables }: Plan, gcp: NonNullable<Plan['gcp']>): Contents['gcp'] {
  return {
    roles: gcp.roles.map(({ document }) => ({ name: document.name, permissions: document.includedPermissions })),
    bindings: gcp.bindings.map(({ document: { members, role, scope, condition }, grants }) =>
      defined({ member: members[0], role, scope, condition: condition?.expression, grants }),
    ),
    providers: gcp.identityPools.map(({ poolId, issuer, audiences, attributeMapping, attributeCondition }) => ({
      pool: `projects/${variables.projectNumber}/locations/global/workloadIdentityPools/${poolId}`,
      ...{ issuer, audiences, attributeMapping, attributeCondition },
    })),
    keys: [],
  };
}

function azureContents(azure: NonNullable<Plan['azure']>, principals: Map<string, string>): Contents['azure'] {
  const { roleDefinitions, assignments, federatedCredentials, lighthouse } = azure;
  const assigned = assignments.map(({ document: { properties }, grants }): AzureAccess => {
    const { principalId: principal, scope, roleDefinitionId, condition } = properties;
    const roleId = roleDefinitionId.slice(roleDefinitionId.lastIndexOf('/') + 1);
    return defined({ kind: 'assignment', principal, scope, roleId, condition, grants });
  });
  const delegated = asList(lighthouse).flatMap(({ authorizations, assignmentScope, managingTenantId }) =>
    authorizations.map(({ principalId, roleDefinitionId, roleName, permissions, grants }): AzureAccess =>
      defined({
        kind: 'lighthouse',
        principal: principalId,
        scope: assignmentScope,
        roleId: roleDefinitionId,
        roleName,
        permissions: permissions && [{ ...permissions, dataActions: [], notDataActions: [] }],
        tenant: managingTenantId,
        grants,
      }),
    ),
  );
  return {
    roles: roleDefinitions.map(({ document: { Id, Name, Actions, NotActions, DataActions, NotDataActions } }) => ({
      id: Id,
      name: Name,
      permissions: [
        { actions: Actions, notActions: NotActions, dataActions: DataActions, notDataActions: NotDataActions },
      ],
    })),
    assignments: [...assigned, ...delegated],
    credentials: federatedCredentials.map(({ profile, issuer, subject, audience }) => ({
      principal: principals.get(profile) ?? '',
      ...{ issuer, subject, audience },
    })),
  };
}

/** The app's own grants to a profile that the Plan records without statements. An empty list means added trust. */
function unreadOf(plan: Plan, profile: PlannedProfile): Unread[] {
  const principal = principalOf(plan, profile);
  return profile.outsideGrants
    .filter(({ statements }) => !statements?.length)
    .map(({ source, description, statements }) => ({
      name: source,
      reason: `${description}, of which the Plan holds no more`,
      place: { path: source },
      ...(statements ? { targets: [principal], actions: ['sts:*'] } : { principals: [principal] }),
    }));
}
