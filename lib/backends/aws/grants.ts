import { CfnManagedPolicy, CfnOIDCProvider, CfnPolicy, type CfnRole } from 'aws-cdk-lib/aws-iam';
import { type CfnResource, Token } from 'aws-cdk-lib/core';
import { Construct, type IConstruct } from 'constructs';
import { asList } from '../../model/basics/collections';
import { constructId } from '../../model/basics/construct-id';
import { PermissionsError, quote, Reporter } from '../../model/basics/diagnostics';
import type { Plan } from '../../model/plan/plan';
import type { AwsOidcProvider, AwsRole, AwsRolePolicy } from '../../model/plan/plan-documents';
import { isAttached } from '../construct-tree';
import type { Context, Identity } from './context';
import { resourcesIn } from './order/dependencies';
import { hostState } from './host';
import type { RolePolicies } from './order/roles-and-compute';
import { applyWiring } from './wiring';

// The ids of the constructs here are part of logical ids. Changing one replaces users' policies.

/**
 * The policies, the trust and the wiring that a Plan asks for.
 *
 * Policies stand beside their role, not below it: the CDK makes a function wait for everything below its role, which
 * is a cycle when a policy refers to that function. A construct that a later Plan still needs is changed in place,
 * since aspects visit each path only once.
 */
export class Grants {
  /** Holds all that `apply` creates. */
  public readonly scope: Construct;
  private needed = new Set<IConstruct>();

  public constructor(private readonly context: Context) {
    this.scope = new Construct(context.scope, '@grants');
  }

  /** Returns the roles' policies. */
  public apply(plan: Plan): RolePolicies {
    const before = this.needed;
    this.needed = new Set();
    const policies = new Map<string, CfnResource[]>();
    const places = new Map(plan.profiles.map(({ name, place }) => [name, place]));
    const reporter = new Reporter();
    if (plan.part !== 'live') {
      for (const provider of plan.aws?.oidcProviders ?? []) reporter.attempt(() => this.provider(provider));
      for (const role of plan.aws?.roles ?? []) {
        const apply = (): unknown => policies.set(role.profile, this.role(role));
        reporter.attempt(apply, places.get(role.profile), `profile ${quote(role.profile)}`);
      }
    }
    if (plan.resources.some(({ options }) => options.notify ?? options.deadLetter ?? options.triggers)) {
      reporter.attempt(() =>
        applyWiring(plan, this.context, policies, (id, create) => this.child(this.scope, id, create)),
      );
    }
    for (const old of before) {
      if (!this.needed.has(old)) old.node.scope?.node.tryRemoveChild(old.node.id);
    }
    reporter.throwIfErrors();
    return policies;
  }

  private role(planned: AwsRole): CfnResource[] {
    const { identities, values } = this.context;
    const identity = identities.get(planned.profile) as Identity;
    const role = identity.resource as CfnRole;
    identity.trust = values.resolveAll(planned.trust.Statement);
    for (const { Principal } of identity.trust) asList(Principal?.AWS).forEach((arn) => this.refuseGroup(arn));
    return planned.policies.map((policy) => this.policy(planned, policy, role));
  }

  /**
   * IAM refuses a trust policy that names a group. The compiler recognises a group by the text of its ARN, so it misses
   * one that is given as a token.
   */
  private refuseGroup(principal: string): void {
    if (principal.startsWith('arn:')) return;
    const group = resourcesIn(principal, this.scope).find((one) => one.cfnResourceType === 'AWS::IAM::Group');
    if (!group) return;
    throw PermissionsError.of({
      code: 'group-as-token',
      message: `a member is given as a token for the ARN of the group ${quote(group.node.path)}, so it would be put in a trust policy, where IAM refuses a group`,
      fix: 'Give the member as `arn:${Aws.PARTITION}:iam::${Aws.ACCOUNT_ID}:group/${group.groupName}`.',
    });
  }

  private policy({ profile, groups, path }: AwsRole, planned: AwsRolePolicy, role: CfnRole): CfnResource {
    const { values } = this.context;
    const holder = this.child(this.scope, constructId(profile), (scope, id) => new Construct(scope, id));
    const name = values.resolve(planned.name);
    const common = { policyDocument: values.resolveAll(planned.document), roles: [role.ref] };
    if (planned.kind === 'inline') {
      const props = { ...common, policyName: name };
      const policy = this.child(holder, planned.key, (scope, id) => new CfnPolicy(scope, id, props));
      return Object.assign(policy, props);
    }
    const groupNames = groups.length > 0 ? groups.map((arn) => this.groupName(arn)) : undefined;
    const props = { ...common, managedPolicyName: name, groups: groupNames, path: path && values.resolve(path) };
    const policy = this.child(holder, planned.key, (scope, id) => new CfnManagedPolicy(scope, id, props));
    return Object.assign(policy, props);
  }

  /**
   * A policy is attached to a group by name alone. For a group of another account, a group of the same name in this one
   * would get the access.
   */
  private groupName(arn: string): string {
    const { host, values, scope } = this.context;
    const account = arn.split(':')[4];
    if (/^\d+$/.test(account) && !Token.isUnresolved(host.account) && account !== host.account) {
      throw PermissionsError.of(
        {
          code: 'foreign-group',
          message: `the group ${quote(arn)} is not in the stack's account ${host.account}, so it cannot hold the policies`,
          fix: "Give the profile to a role, a user or the root of the group's account instead.",
        },
        { path: scope.node.path },
      );
    }
    return values.resolve(arn.slice(arn.lastIndexOf('/') + 1));
  }

  private provider({ key, url, arn, audiences }: AwsOidcProvider): void {
    const { host, values, scope: stack } = this.context;
    const { principals } = hostState(host);
    const earlier = principals.get(values.resolve(arn));
    if (earlier && earlier.node.scope !== this.scope && isAttached(earlier)) {
      throw PermissionsError.of(
        {
          code: 'duplicate-oidc-provider',
          message: `${quote(earlier.node.path)} already creates the OIDC provider for ${quote(url)}, and an account can hold only one`,
          fix: 'Set "createAwsProvider" in one of the stacks only.',
        },
        { path: stack.node.path },
      );
    }
    const props = values.resolveAll({ url, clientIdList: audiences });
    const provider = this.child(this.scope, `@oidc-${key}`, (scope, id) => new CfnOIDCProvider(scope, id, props));
    principals.set(values.resolve(arn), Object.assign(provider, props));
  }

  private child<T extends IConstruct>(scope: Construct, id: string, create: (scope: Construct, id: string) => T): T {
    const child = (scope.node.tryFindChild(id) as T | undefined) ?? create(scope, id);
    this.needed.add(child);
    return child;
  }
}
