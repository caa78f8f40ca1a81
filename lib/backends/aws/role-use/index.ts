import { CfnResource, Token } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { getOrCreate, isRecord, own, sortBy, sortedUnique, unique } from '../../../model/basics/collections';
import { deployedLength, mapPlaceholders, placeholder } from '../../../model/plan/deferred';
import { quote } from '../../../model/basics/diagnostics';
import { LIMITS } from '../../../model/clouds/limits';
import type { OutsideGrant } from '../../../model/plan/plan';
import type { IdentityUse } from '../../backend';
import type { Context, Identity } from '../context';
import { RUNS_AS } from './app-compute';
import { PropertyReader } from './property-reader';

/** The property with which each kind of identity policy names its roles. */
const ATTACHED_BY: Record<string, string> = {
  'AWS::IAM::ManagedPolicy': 'Roles',
  'AWS::IAM::Policy': 'Roles',
  'AWS::IAM::RolePolicy': 'RoleName',
};

/**
 * What the compiler must know of the rest of the app, by profile: which services run as each role, and how much of the
 * role's policy quotas the app's own policies use.
 *
 * The constructs below `grants` are the Plan's, and do not count. What the app's policies allow is read later, from the
 * final template.
 */
export function inspect(context: Context, grants: IConstruct): Map<string, IdentityUse> {
  return new Inspection(context).run(grants);
}

class Inspection {
  private readonly reader: PropertyReader;
  /** The profile behind each name and ARN by which the app may refer to a role. */
  private readonly profiles = new Map<string, string>();
  private readonly uses = new Map<string, IdentityUse>();
  /** The app's managed policies, by the placeholder for each one's ARN. */
  private readonly managed = new Map<string, CfnResource>();
  /** What we made for the resources and the identities. */
  private readonly made = new Set<IConstruct>();

  public constructor(private readonly context: Context) {
    this.reader = new PropertyReader(context);
    for (const identity of context.identities.values()) {
      const { planned, resource } = identity;
      identity.appCompute = [];
      for (const text of [planned.physicalName, planned.cloudId])
        this.profiles.set(this.comparable(text), planned.name);
      if (resource) this.made.add(resource);
    }
    for (const { made } of context.resources.values()) for (const construct of made) this.made.add(construct);
  }

  public run(grants: IConstruct): Map<string, IdentityUse> {
    const visit = (construct: IConstruct): void => {
      if (construct === grants) return;
      if (CfnResource.isCfnResource(construct)) this.resource(construct);
      construct.node.children.forEach(visit);
    };
    if (this.profiles.size > 0) visit(this.context.scope.node.root);
    for (const identity of this.context.identities.values()) this.role(identity);
    return new Map([...this.uses].map(([profile, use]) => [profile, inOrder(use)]));
  }

  private resource(resource: CfnResource): void {
    const type = resource.cfnResourceType;
    if (this.made.has(resource)) return;
    for (const [path, service] of Object.entries(own(RUNS_AS, type) ?? {})) {
      for (const profile of this.named(this.reader.values(resource, path))) this.compute(profile, resource, service);
    }
    if (type === 'AWS::IAM::ManagedPolicy') this.managed.set(this.reader.reference(resource, 'Ref'), resource);
    const attachedBy = own(ATTACHED_BY, type);
    for (const profile of attachedBy ? this.named(this.reader.values(resource, attachedBy)) : []) {
      this.identityPolicy(profile, resource);
    }
  }

  private compute(profile: string, resource: CfnResource, service: string): void {
    const { identities, settings } = this.context;
    identities.get(profile)?.appCompute.push({ resource, service });
    // The live part writes no trust, so its Plan must not claim any.
    if (settings.part !== 'live') this.use(profile).trustedServices.push(service);
  }

  private identityPolicy(profile: string, policy: CfnResource): void {
    const [document] = this.reader.values(policy, 'PolicyDocument');
    // The CDK leaves a policy without statements out of the template.
    if (document === undefined) return;
    if (policy.cfnResourceType === 'AWS::IAM::ManagedPolicy')
      this.add(profile, policy, 'a managed policy', { managedPolicy: true });
    else this.inline(profile, policy, document);
  }

  /** What the app has set on the role itself. */
  private role({ planned: { name }, resource }: Identity): void {
    if (!resource) return;
    for (const document of this.reader.values(resource, 'Policies.PolicyDocument'))
      this.inline(name, resource, document);
    for (const arn of this.reader.values(resource, 'ManagedPolicyArns').map(String)) {
      const policy = this.managed.get(arn);
      if (policy) this.identityPolicy(name, policy);
      else this.add(name, resource, `the managed policy ${quote(arn)}`, { managedPolicy: true });
    }
  }

  private inline(profile: string, holder: CfnResource, document: unknown): void {
    this.add(profile, holder, 'an inline policy', { inlineSize: deployedLength(JSON.stringify(document)) });
  }

  private add(
    profile: string,
    holder: CfnResource,
    description: string,
    takes: Pick<OutsideGrant, 'inlineSize' | 'managedPolicy'>,
  ): void {
    this.use(profile).outsideGrants.push({
      source: holder.node.path.replace(/\/Resource$/, ''),
      description,
      ...takes,
    });
  }

  /** The profiles whose roles are among `values`. */
  private named(values: readonly unknown[]): string[] {
    return unique(
      values.flatMap((value) => (isRecord(value) ? [] : (this.profiles.get(this.comparable(String(value))) ?? []))),
    );
  }

  /**
   * A role's name or ARN in a form for comparing. The CDK writes the account and the partition as tokens, or as text if
   * it knows them.
   */
  private comparable(text: string): string {
    const { account } = this.context.host;
    const withAccount = Token.isUnresolved(account)
      ? text
      : mapPlaceholders(text, (name) => (name === 'awsAccountId' ? account : placeholder(name)));
    return withAccount.replace(/^arn:[^:]+:/, '');
  }

  private use(profile: string): IdentityUse {
    return getOrCreate(this.uses, profile, () => ({ trustedServices: [], outsideGrants: [] }));
  }
}

/**
 * Sorts and removes repeats. The CDK moves inline statements that exceed the quota to managed policies, so their size
 * is capped at the quota.
 */
function inOrder({ trustedServices, outsideGrants }: IdentityUse): IdentityUse {
  let room = LIMITS['aws-inline-policy-size'].value;
  const distinct = new Map(outsideGrants.map((grant) => [JSON.stringify(grant), grant]));
  return {
    trustedServices: sortedUnique(trustedServices),
    outsideGrants: sortBy(distinct, ([key]) => key).map(([, grant]) => {
      if (grant.inlineSize === undefined) return grant;
      const inlineSize = Math.min(grant.inlineSize, room);
      room -= inlineSize;
      return { ...grant, inlineSize };
    }),
  };
}
