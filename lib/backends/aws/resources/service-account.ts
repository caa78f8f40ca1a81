import {
  AccountRootPrincipal,
  type AddToPrincipalPolicyResult,
  type CfnRole,
  type IRole,
  Role,
} from 'aws-cdk-lib/aws-iam';
import { Aws, Lazy } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import type { PlannedIdentity } from '../../../model/plan/plan';
import { roleSettings } from '../../../model/declarations/role-settings';
import type { Context, Identity } from '../context';
import { adviseOnCrossEnvironment } from '../checks/cross-environment';
import { claimGlobalName } from '../checks/global-names';
import { hostState } from '../host';

/** The context that `Role.customizeRoles()` sets. */
const CUSTOMIZE_ROLES = '@aws-cdk/iam:customizeRoles';

/** IAM takes no trust policy without a statement, so a role that nobody may assume has this one. */
const TRUST_NOBODY = {
  Effect: 'Deny',
  Principal: { AWS: `arn:${Aws.PARTITION}:iam::${Aws.ACCOUNT_ID}:root` },
  Action: 'sts:AssumeRole',
};

/** The CDK demands a principal. This one leaves `assumeRolePolicy` empty, to hold only what the app adds. */
class Nobody extends AccountRootPrincipal {
  public addToAssumeRolePolicy(): void {
    // Trust comes from the Plan.
  }
}

/** A profile's role, or in the live part a reference to the one that the setup made. */
export function createIdentity(scope: Construct, planned: PlannedIdentity, context: Context): Identity {
  const { values, host, settings } = context;
  if (settings.part === 'live')
    return { planned, role: roleOfSetup(scope, planned, context), trust: [], appCompute: [] };

  claimGlobalName('role', planned.physicalName, context);
  const role = new Role(scope, 'Role', { roleName: values.resolve(planned.physicalName), assumedBy: new Nobody() });
  const resource = role.node.defaultChild as CfnRole | undefined;
  if (!resource) {
    throw PermissionsError.of(
      {
        code: 'roles-customized',
        message: `the role of profile ${quote(planned.name)} cannot be created, since Role.customizeRoles() keeps roles out of this template`,
        fix: 'Call Role.customizeRoles() on a scope that does not hold this stack. If others must create the roles, give them the setup part and deploy the live part yourself.',
      },
      { path: scope.node.path },
    );
  }
  if (scope.node.tryGetContext(CUSTOMIZE_ROLES) !== undefined) {
    context.warn({
      severity: 'warning',
      code: 'roles-customized',
      message: `the report of Role.customizeRoles() lists neither the trust nor the statements of profile ${quote(planned.name)}`,
      fix: 'Read them in the template, or with `alien-permissions plan --documents`.',
      profile: planned.name,
    });
  }
  adviseOnCrossEnvironment(role, planned.name);
  const { path, boundary } = values.resolveAll(roleSettings(settings));
  resource.path = path;
  resource.permissionsBoundary = boundary;
  const identity: Identity = { planned, role, resource, trust: [], appCompute: [] };
  resource.assumeRolePolicyDocument = Lazy.uncachedAny({
    produce: () => {
      const statements = [...identity.trust, ...trustAddedTo(role)];
      return { Version: '2012-10-17', Statement: statements.length > 0 ? statements : [TRUST_NOBODY] };
    },
  });
  hostState(host).principals.set(values.resolve(planned.cloudId), resource);
  return identity;
}

/** The statements that the app has added to a role's `assumeRolePolicy`. */
function trustAddedTo(role: IRole): unknown[] {
  const document = (role as Role).assumeRolePolicy?.toJSON() as { Statement: unknown[] } | undefined;
  return document?.Statement ?? [];
}

/** The live part may hold no IAM, so a grant to this role is left out, and the user is told. */
function roleOfSetup(scope: Construct, planned: PlannedIdentity, context: Context): IRole {
  const { name, cloudId, physicalName } = planned;
  // The CDK cannot parse an ARN whose path is a token. So the role is imported without its path, and `roleArn` is
  // corrected below.
  const withoutPath = cloudId.replace(/:role.*/, () => `:role/${physicalName}`);
  const role = Role.fromRoleArn(scope, 'Role', context.values.resolve(withoutPath), { mutable: false });
  const leaveOut = (): AddToPrincipalPolicyResult => {
    context.warn({
      severity: 'warning',
      code: 'grant-in-live-part',
      message: `a CDK grant to profile ${quote(name)} is left out, since the live part holds no IAM`,
      fix: 'Make the same grant where the setup is synthesized, or declare it in the profile.',
      profile: name,
    });
    return { statementAdded: true, policyDependable: scope };
  };
  return Object.assign(role, {
    roleArn: context.values.resolve(cloudId),
    // If the CDK cannot compare the role's account with the stack's, it takes the role for a foreign one and grants
    // through a resource policy.
    principalAccount: context.host.account,
    addToPrincipalPolicy: leaveOut,
    addManagedPolicy: leaveOut,
    attachInlinePolicy: leaveOut,
  });
}
