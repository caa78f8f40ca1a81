import { quote } from '../../model/basics/diagnostics';
import type { PlannedProfile } from '../../model/plan/plan';
import type { AwsRolePolicy } from '../../model/plan/plan-documents';
import type { GrantContext } from '../grants/grant-context';
import { mergeStatements, type GrantStatement } from './merge';
import { packByHash, packTightly, policySize } from './pack';

/**
 * Packs a role's statements into an inline policy and then managed ones. `managedOnly` is for sharing with IAM groups.
 */
export function planPolicies(
  grantContext: GrantContext,
  profile: PlannedProfile,
  statements: readonly GrantStatement[],
  managedOnly: boolean,
): AwsRolePolicy[] {
  const { quotas, compilation } = grantContext;
  const who = `profile ${quote(profile.name)}`;
  const parts = mergeStatements(statements, grantContext.grants);
  // What the rest of the app attaches to the role counts against the same limits.
  const inlineTaken = profile.outsideGrants.reduce((sum, { inlineSize = 0 }) => sum + inlineSize, 0);
  const managedTaken = profile.outsideGrants.filter(({ managedPolicy }) => managedPolicy).length;
  const managedSize = quotas.limit('aws-managed-policy-size');
  const inline = managedOnly ? [] : [Math.max(1, quotas.limit('aws-inline-policy-size') - inlineTaken)];
  const managed = Math.max(0, quotas.limit('aws-managed-policies-per-role') - managedTaken);

  const stable = packByHash(parts, [...inline, ...Array<number>(managed).fill(managedSize)]);
  const drafts = stable ?? packTightly(parts, inline, managedSize);
  if (!drafts) {
    const largest = parts.reduce(
      (most, { head, resource }) => Math.max(most, policySize([head, resource])),
      managedSize + 1,
    );
    quotas.use('aws-managed-policy-size', largest, `one statement of ${who}`, profile.place);
    return [];
  }
  const policies = drafts.flatMap((draft, position): AwsRolePolicy[] => {
    if (draft.parts.length === 0) return [];
    const number = position + 1 - inline.length;
    const { document, grants } = draft.toPolicy();
    const identity =
      number === 0
        ? ({ key: 'inline', kind: 'inline', name: 'permissions' } as const)
        : ({ key: `managed-${number}`, kind: 'managed', name: `${profile.identity?.physicalName}-${number}` } as const);
    return [{ ...identity, document, size: policySize(document), grants }];
  });

  const ofKind = (wanted: string): number[] => policies.filter(({ kind }) => kind === wanted).map(({ size }) => size);
  quotas.use('aws-inline-policy-size', inlineTaken + (ofKind('inline')[0] ?? 0), who, profile.place);
  quotas.use('aws-managed-policies-per-role', managedTaken + ofKind('managed').length, who, profile.place);
  for (const size of ofKind('managed')) quotas.use('aws-managed-policy-size', size, who, profile.place);
  if (!stable && ofKind('managed').length <= managed) {
    const message = `${who} nearly fills its policies, so a later change may move a grant from one policy to another, and that grant would be missing for a moment during the update`;
    const fix = 'Grant under "*" instead of resource by resource, or split the profile in two.';
    compilation.reporter.warning({ code: 'policies-nearly-full', message, fix, profile: profile.name }, profile.place);
  }
  return policies;
}
