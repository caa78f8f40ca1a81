import { awsStatement } from '../../generators/aws-statement';
import { IDENTITY_TYPE } from '../../model/declarations/access-model';
import { asList, canonicalJson, getOrCreate, sortedUnique } from '../../model/basics/collections';
import { deployedLength } from '../../model/plan/deferred';
import { quote } from '../../model/basics/diagnostics';
import type { LoadedAwsEntry } from '../../model/sets/loaded-set';
import type { PlannedIdentity } from '../../model/plan/plan';
import type { AwsPlan, AwsRole } from '../../model/plan/plan-documents';
import { roleSettings } from '../../model/declarations/role-settings';
import { matchesWildcard } from '../../model/basics/wildcard';
import type { ScopedSet } from '../grants/scoped-sets';
import type { BoundEntry } from '../grants/bind';
import type { GrantContext } from '../grants/grant-context';
import { awsWiderThanStack } from '../grants/wider-than-stack';
import type { ServiceGrant } from '../wiring';
import { checkArns } from './arns';
import type { GrantStatement } from './merge';
import { policySize } from './pack';
import { planPolicies } from './policies';
import { planServiceStatements } from './service-statements';
import { isGroup, planOidcProviders, planTrust } from './trust';

/** One role for each profile, with its trust and its policies. */
export function planAws(
  grantContext: GrantContext,
  boundEntries: readonly BoundEntry<LoadedAwsEntry>[],
  services: readonly ServiceGrant[],
): AwsPlan {
  const { compilation, inventory, quotas } = grantContext;
  const { stack } = compilation;
  const statements = new Map<string, GrantStatement[]>();
  const impersonators = new Map<string, string[]>();
  for (const bound of boundEntries) {
    const { scopedSet, entry, binding, variables, target } = bound;
    const statement = grantContext.generate(bound, () =>
      awsStatement(entry, binding, variables, grantContext.locatorOf(bound)),
    );
    if (!statement) continue;
    checkArns(grantContext, bound, statement);
    const grant = grantContext.record(bound, {
      effect: statement.Effect,
      actions: statement.Action ?? ['*'],
      targets: statement.Resource ?? ['*'],
      condition: statement.Condition && canonicalJson(statement.Condition),
      widerThanStack: awsWiderThanStack(statement, bound, stack),
    });
    getOrCreate(statements, scopedSet.profile, () => []).push({ statement, grant });
    const assumes = statement.Effect === 'Allow' && statement.Action?.some(assumesRole);
    if (assumes && target?.planned.type === IDENTITY_TYPE) {
      warnOfGroups(grantContext, scopedSet, target.planned.name);
      getOrCreate(impersonators, target.planned.name, () => []).push(
        ...asList(inventory.identities.get(scopedSet.profile)?.planned.cloudId),
      );
    }
  }

  const roles = grantContext.profiles.map((profile): AwsRole => {
    const { physicalName: name, cloudId: arn } = profile.identity as PlannedIdentity;
    const groups = sortedUnique(
      grantContext.membersOf(profile.name).flatMap(({ principal }) => asList(principal).filter(isGroup)),
    );
    const trust = planTrust(grantContext, profile, impersonators.get(profile.name) ?? []);
    quotas.use('aws-trust-policy-size', policySize(trust), `profile ${quote(profile.name)}`, profile.place);
    const policies = planPolicies(grantContext, profile, statements.get(profile.name) ?? [], groups.length > 0);
    return { profile: profile.name, name, arn, ...roleSettings(stack), trust, policies, groups };
  });
  checkTotals(grantContext, roles);
  const serviceStatements = planServiceStatements(grantContext, services);
  return { roles, oidcProviders: planOidcProviders(grantContext), ...(services.length > 0 && { serviceStatements }) };
}

function assumesRole(action: string): boolean {
  if (!/^(\*|sts:)/i.test(action)) return false;
  return matchesWildcard(action.toLowerCase(), 'sts:assumerole');
}

/**
 * Warns of IAM groups that are given a profile which may assume another role. The other role trusts only the profile's
 * role, and a trust policy cannot name a group.
 */
function warnOfGroups(grantContext: GrantContext, { profile, set, place }: ScopedSet, impersonated: string): void {
  for (const { name, principal = '' } of grantContext.membersOf(profile)) {
    if (!isGroup(principal)) continue;
    const message = `member ${quote(name)} is an IAM group, which no role can trust, so ${quote(set.id)} in profile ${quote(profile)} does not let it act as ${quote(impersonated)}`;
    const fix = "Make the member a role that the group's users assume, or declare each user as a member.";
    grantContext.compilation.reporter.warning(
      { code: 'group-cannot-assume', message, fix, profile, set: set.id },
      place,
    );
  }
}

function checkTotals({ quotas, compilation: { stack, declarations } }: GrantContext, roles: readonly AwsRole[]): void {
  const onGroup = new Map<string, number>();
  for (const { groups, policies } of roles) {
    for (const group of groups) onGroup.set(group, (onGroup.get(group) ?? 0) + policies.length);
  }
  for (const [group, count] of onGroup)
    quotas.use('aws-managed-policies-per-group', count, `the group ${quote(group)}`);
  quotas.use('aws-roles-per-account', roles.length);
  quotas.use(
    'aws-managed-policies-per-account',
    roles.flatMap(({ policies }) => policies.filter(({ kind }) => kind === 'managed')).length,
  );
  const place = declarations.platforms.get('aws')?.locate(['manager', 'externalId']);
  quotas.use('aws-external-id-length', deployedLength(stack.variables.externalId ?? ''), 'the manager', place);
}
