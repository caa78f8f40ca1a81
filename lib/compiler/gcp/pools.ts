import type { OidcSubject } from '../../model/declarations/access-model';
import { escapeCel } from '../../model/clouds/cel';
import { asList } from '../../model/basics/collections';
import { mapPlaceholders, placeholder } from '../../model/plan/deferred';
import type { StackSettings } from '../../model/plan/plan';
import type { GcpIdentityPool } from '../../model/plan/plan-documents';
import { physicalName, stableKey } from '../names';
import { roleIdSuffix } from './roles';

/** A workload identity pool for one member. Its provider accepts only that member's subject from the issuer. */
export function planPool(
  stack: StackSettings,
  member: string,
  { issuer, subject, audience }: OidcSubject,
): GcpIdentityPool {
  const seed = [member, ...asList(roleIdSuffix(stack))].join('.');
  // Google reserves the ids that start with "gcp-".
  const poolId = physicalName(stack, seed, { maxLength: 32, minLength: 4 }).replace(/^gcp-/, 'gcp0');
  const escaped = mapPlaceholders(subject, (name) => placeholder(`${name}|cel`), escapeCel);
  return {
    key: stableKey(stack, [member], member),
    member,
    poolId,
    providerId: 'oidc',
    issuer,
    audiences: asList(audience),
    attributeMapping: { 'google.subject': 'assertion.sub' },
    attributeCondition: `assertion.sub == '${escaped}'`,
    principal: `principal://iam.googleapis.com/projects/${stack.variables.projectNumber}/locations/global/workloadIdentityPools/${poolId}/subject/${subject}`,
  };
}
