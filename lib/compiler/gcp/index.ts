import { SCOPE } from '../../generators/encoders';
import { gcpBindings, gcpMember } from '../../generators/gcp-documents';
import { IDENTITY_TYPE, MANAGEMENT_PROFILE } from '../../model/declarations/access-model';
import { canonicalJson, defined, getOrCreate, groupBy, sortBy, unique } from '../../model/basics/collections';
import { quote } from '../../model/basics/diagnostics';
import type { GcpPolicyBinding } from '../../model/clouds/documents';
import type { LoadedGcpEntry } from '../../model/sets/loaded-set';
import type { PlannedIdentity } from '../../model/plan/plan';
import type { Attachment, GcpIdentityPool, GcpMemberBinding, GcpPlan } from '../../model/plan/plan-documents';
import { fill } from '../../model/basics/template';
import type { BoundEntry } from '../grants/bind';
import type { GrantContext } from '../grants/grant-context';
import { stableKey } from '../names';
import { gcpWiderThanStack } from '../grants/wider-than-stack';
import type { ServiceGrant } from '../wiring';
import { checkCondition } from './conditions';
import { checkGrantable } from './grantable';
import { planPool } from './pools';
import { GcpRoles } from './roles';
import { iamMemberFor } from './scopes';

/** Custom roles, their bindings, and who may act as each service account. */
export function planGcp(
  grantContext: GrantContext,
  boundEntries: readonly BoundEntry<LoadedGcpEntry>[],
  services: readonly ServiceGrant[],
): GcpPlan {
  const planner = new GcpPlanner(grantContext);
  for (const bound of boundEntries) grantContext.generate(bound, () => planner.grant(bound));
  for (const service of services) planner.grantService(service);
  return planner.finish();
}

class GcpPlanner {
  private readonly roles: GcpRoles;
  private readonly bindings = new Map<string, GcpMemberBinding>();

  public constructor(private readonly grantContext: GrantContext) {
    this.roles = new GcpRoles(grantContext);
  }

  public grant(bound: BoundEntry<LoadedGcpEntry>): void {
    const { grantContext } = this;
    const { compilation, inventory } = grantContext;
    const { scopedSet, entry, binding, variables } = bound;
    const { profile, set } = scopedSet;
    const scope = fill(binding.scope, variables, SCOPE);
    const iamMember = iamMemberFor(compilation, scope, bound.target);
    const role = this.roles.roleFor(bound, scope);
    const member = gcpMember(this.identity(profile).principal);
    const documents = gcpBindings(entry, binding, variables, { customRole: role?.document.name, member });
    const grant = grantContext.record(bound, {
      effect: 'Allow',
      actions: [...entry.permissions, ...entry.roles],
      targets: [scope],
      condition: documents[0].condition?.expression,
      widerThanStack: gcpWiderThanStack(documents[0], bound, compilation.stack, inventory),
    });
    const attached = { ...grantContext.attach(bound, scope), iamMember };
    for (const document of documents) {
      checkCondition(grantContext, bound, document, iamMember);
      checkGrantable(grantContext, bound, document);
      const shared = { ...attached, roleKey: document.role === role?.document.name ? role.key : undefined };
      const label = shared.roleKey ? set.id : document.role.replace(/^projects\/[^/]+\//, '');
      this.add(label, { ...shared, holder: { kind: 'profile', name: profile }, document }, grant);
      for (const { name, principal, public: isPublic, place } of grantContext.membersOf(profile)) {
        if (principal === undefined) continue;
        if (isPublic && (document.condition || iamMember.resource === 'google_project_iam_member')) {
          const message = `member ${quote(name)} is public and is given ${quote(set.id)}, but Google does not allow a public binding on a project or with a condition`;
          compilation.reporter.error(
            {
              code: 'public-member',
              message,
              fix: `In profile ${quote(profile)}, scope the set to each resource that is to be public.`,
            },
            place,
          );
        }
        this.add(
          label,
          {
            ...shared,
            neededAtStart: false,
            holder: { kind: 'member', name },
            document: { ...document, members: [principal] },
          },
          grant,
        );
      }
    }
  }

  public grantService(service: ServiceGrant): void {
    const { grantContext } = this;
    const { principal, on, scope = on.planned.cloudId, actions, place } = service;
    const iamMember = grantContext.compilation.reporter.attempt(
      () => iamMemberFor(grantContext.compilation, scope, on),
      place,
    );
    if (!iamMember) return;
    const binding = {
      holder: { kind: 'service', name: principal.replace(/^.*@|\.iam\..*/g, '') },
      on: { kind: on.planned.type === IDENTITY_TYPE ? 'profile' : 'resource', name: on.planned.name },
      neededAtStart: false,
      iamMember,
    } as const;
    const document = { role: actions[0], members: [principal], scope };
    this.add(actions[0], { ...binding, document }, grantContext.recordService(service));
  }

  public finish(): GcpPlan {
    const { compilation, members, quotas, inventory } = this.grantContext;
    const { stack } = compilation;
    const manager = stack.settings.name === 'gcp' ? stack.settings.manager : undefined;
    if (manager) {
      const holder = { kind: 'manager', name: 'manager' } as const;
      this.trust(
        MANAGEMENT_PROFILE,
        holder,
        'roles/iam.serviceAccountTokenCreator',
        `serviceAccount:${manager.serviceAccount}`,
      );
    }
    const identityPools: GcpIdentityPool[] = [];
    for (const { name, oidc, profiles, place } of members) {
      if (!oidc) continue;
      quotas.use(
        'gcp-oidc-subject-length',
        Buffer.byteLength(oidc.subject.replace(/⟦[^⟧]*⟧/g, '')),
        `member ${quote(name)}`,
        place,
      );
      const pool = planPool(stack, name, oidc);
      identityPools.push(pool);
      for (const profile of profiles)
        this.trust(profile, { kind: 'member', name }, 'roles/iam.workloadIdentityUser', pool.principal, pool.key);
    }
    const roles = this.roles.all();
    const bindings = sortBy(this.bindings.values(), ({ key }) => key);
    quotas.use('gcp-roles-per-project', roles.filter(({ project }) => project === stack.variables.projectName).length);
    quotas.use('gcp-service-accounts-per-project', inventory.identities.size);
    quotas.use('gcp-databases-per-project', inventory.ofType('kv').filter(({ planned }) => !planned.existing).length);
    this.checkPolicies(bindings);
    return { roles, bindings, identityPools };
  }

  private identity(profile: string): PlannedIdentity {
    return this.grantContext.inventory.identities.get(profile)?.planned as PlannedIdentity;
  }

  /** Lets `member` act as a profile's service account. */
  private trust(profile: string, holder: Attachment['holder'], role: string, member: string, poolKey?: string): void {
    const scope = this.identity(profile).cloudId;
    const iamMember = iamMemberFor(this.grantContext.compilation, scope);
    const on = { kind: 'profile', name: profile } as const;
    this.add(role, {
      holder,
      on,
      neededAtStart: false,
      poolKey,
      iamMember,
      document: { role, members: [member], scope },
    });
  }

  /**
   * Adds a binding once. If two Terraform resources made the same binding, removing either would revoke it for both.
   */
  private add(label: string, binding: Omit<GcpMemberBinding, 'key' | 'grants'>, grant?: number): void {
    const { role, members, scope, condition }: GcpPolicyBinding = binding.document;
    const { projectName, projectNumber } = this.grantContext.compilation.stack.variables;
    // Google treats a project's id and number as the same project, and ignores the case of an email address.
    const where = scope.replace(/(?<=^projects\/)[^/]+/, (project) =>
      project === projectNumber ? projectName : project,
    );
    const member = members[0].replace(/(?<=^(user|group|serviceAccount|domain):)[^⟦[]+$/, (one) => one.toLowerCase());
    const identity = [role, member, where, canonicalJson(condition)].join('|');
    const made = getOrCreate(this.bindings, identity, () => {
      // Two members may have the same principal. The key omits the member's name, so that their order does not matter.
      const who = binding.holder.kind === 'member' ? 'member' : binding.holder.name;
      const key = stableKey(this.grantContext.compilation.stack, [who, label], identity);
      return defined({ key, ...binding, grants: [] as number[] });
    });
    if (grant !== undefined && made.grants.at(-1) !== grant) made.grants.push(grant);
  }

  private checkPolicies(bindings: readonly GcpMemberBinding[]): void {
    const { quotas } = this.grantContext;
    for (const [scope, inPolicy] of groupBy(bindings, ({ document }) => document.scope)) {
      const policy = `the policy of ${scope}`;
      const members = inPolicy.map(({ document }) => document.members[0]);
      quotas.use('gcp-principals-per-policy', members.length, policy);
      quotas.use('gcp-groups-per-policy', unique(members.filter((one) => /^(group|domain):/.test(one))).length, policy);
      for (const same of groupBy(inPolicy, ({ document }) => `${document.role} ${document.members[0]}`).values()) {
        const { kind, name } = same[0].holder;
        const place = this.grantContext.grants[same[0].grants[0]]?.place;
        quotas.use('gcp-bindings-per-role-and-member', same.length, `${kind} ${quote(name)}`, place);
      }
    }
  }
}
