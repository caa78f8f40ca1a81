import { awsPolicyOf } from '../../generators/aws-statement';
import type { OidcSubject } from '../../model/declarations/access-model';
import { asList, groupBy, sortedUnique } from '../../model/basics/collections';
import { quote } from '../../model/basics/diagnostics';
import type { AwsCondition, AwsPolicy, AwsStatement } from '../../model/clouds/documents';
import type { PlannedProfile, StackSettings } from '../../model/plan/plan';
import type { AwsOidcProvider } from '../../model/plan/plan-documents';
import { BUILT_IN_TYPES } from '../../model/resource-types';
import { scheduleGroupArn } from '../../model/declarations/wiring';
import type { GrantContext } from '../grants/grant-context';
import { stableKey } from '../names';

export function isGroup(principal: string): boolean {
  return /^arn:[^:]+:iam::[^:]*:group\//.test(principal);
}

/** IAM names a provider, and the keys of its claims, by the issuer without its scheme. */
function providerName({ issuer }: OidcSubject): string {
  return issuer.slice('https://'.length);
}

function iamArn({ variables }: StackSettings, resource: string): string {
  return `arn:${variables.awsPartition}:iam::${variables.awsAccountId}:${resource}`;
}

function allow(
  Principal: AwsStatement['Principal'],
  Condition?: AwsCondition,
  action = 'sts:AssumeRole',
): AwsStatement {
  return { Effect: 'Allow', Principal, Action: [action], ...(Condition && { Condition }) };
}

/** Scheduler sends a schedule's group as `aws:SourceArn`, so each role trusts a schedule group of its own. */
function trustScheduler(stack: StackSettings, roleName: string): AwsStatement {
  return allow(
    { Service: ['scheduler.amazonaws.com'] },
    {
      StringEquals: {
        'aws:SourceAccount': stack.variables.awsAccountId,
        'aws:SourceArn': scheduleGroupArn(stack, roleName),
      },
    },
  );
}

/**
 * A role's trust policy, which lists exactly who uses the profile. `impersonators` are the ARNs of other profiles'
 * roles.
 */
export function planTrust(
  grantContext: GrantContext,
  profile: PlannedProfile,
  impersonators: readonly string[],
): AwsPolicy {
  const { stack } = grantContext.compilation;
  const members = grantContext.membersOf(profile.name);
  const serviceOf = (name: string): string[] =>
    asList(BUILT_IN_TYPES.get(grantContext.inventory.resources.get(name)?.planned.type ?? '')?.compute?.awsService);
  const services = sortedUnique([...profile.usedBy.flatMap(serviceOf), ...profile.trustedServices]);
  const principals = sortedUnique(members.flatMap(({ principal }) => asList(principal)).filter((one) => !isGroup(one)));
  const manager = profile.management && stack.settings.name === 'aws' ? stack.settings.manager : undefined;

  const statements: AwsStatement[] = [];
  if (services.length > 0) statements.push(allow({ Service: services }));
  if (profile.agentOf !== undefined) statements.push(trustScheduler(stack, profile.identity?.physicalName as string));
  if (manager)
    statements.push(allow({ AWS: [manager.roleArn] }, { StringEquals: { 'sts:ExternalId': manager.externalId } }));
  if (principals.length > 0) statements.push(allow({ AWS: principals.includes('*') ? ['*'] : principals }));
  if (impersonators.length > 0) {
    // IAM refuses a principal that does not exist yet, and two roles may trust each other. A condition on the ARN works
    // in any order of creation.
    statements.push(
      allow({ AWS: [iamArn(stack, 'root')] }, { ArnEquals: { 'aws:PrincipalArn': sortedUnique(impersonators) } }),
    );
  }
  for (const subjects of groupBy(
    members.flatMap(({ oidc }) => asList(oidc)),
    (one) => `${one.issuer} ${one.audience}`,
  ).values()) {
    const provider = providerName(subjects[0]);
    const claims = {
      [`${provider}:aud`]: subjects[0].audience ?? '',
      [`${provider}:sub`]: sortedUnique(subjects.map(({ subject }) => subject)),
    };
    statements.push(
      allow(
        { Federated: [iamArn(stack, `oidc-provider/${provider}`)] },
        { StringEquals: claims },
        'sts:AssumeRoleWithWebIdentity',
      ),
    );
  }
  return awsPolicyOf(statements);
}

/**
 * The IAM OIDC providers that members ask to create. For any other issuer, a notice says that it must already exist.
 */
export function planOidcProviders({ members, compilation: { stack, reporter } }: GrantContext): AwsOidcProvider[] {
  const byIssuer = groupBy(
    members.flatMap(({ oidc }) => asList(oidc)),
    ({ issuer }) => issuer,
  );
  return [...byIssuer].flatMap(([url, subjects]) => {
    if (!subjects.some(({ createAwsProvider }) => createAwsProvider)) {
      const message = `the account must already have an IAM OIDC provider for ${quote(url)}`;
      reporter.notice({
        code: 'oidc-provider-needed',
        message,
        fix: 'If it has none, set "createAwsProvider" on the member.',
      });
      return [];
    }
    const name = providerName(subjects[0]);
    const audiences = sortedUnique(subjects.flatMap(({ audience }) => asList(audience)));
    return [{ key: stableKey(stack, [name], url), url, arn: iamArn(stack, `oidc-provider/${name}`), audiences }];
  });
}
