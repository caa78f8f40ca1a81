import { MANAGEMENT_PROFILE, type OidcSubject } from '../../model/declarations/access-model';
import { getOrCreate, groupBy, sortBy } from '../../model/basics/collections';
import { quote } from '../../model/basics/diagnostics';
import { nameHash } from '../../model/basics/hash';
import type { Attachment, AzureFederatedCredential } from '../../model/plan/plan-documents';
import type { GrantContext } from '../grants/grant-context';
import { withAudience } from '../profiles/members';
import { stableKey } from '../names';

/** Lets the manager and each OIDC member sign in as the identities of their profiles. */
export function planCredentials({
  compilation: { stack, reporter },
  members,
  quotas,
}: GrantContext): AzureFederatedCredential[] {
  const credentials = new Map<string, AzureFederatedCredential>();
  const add = (profile: string, holder: Attachment['holder'], oidc: OidcSubject): void => {
    const { issuer, subject, audience = '' } = withAudience(oidc, 'azure');
    // Azure allows only one credential for each issuer and subject on an identity.
    const identity = `${profile}|${issuer}|${subject}`;
    const key = stableKey(stack, [profile], identity);
    const made = getOrCreate(credentials, identity, () => ({
      key,
      profile,
      holder,
      name: `oidc-${nameHash(identity)}`,
      issuer,
      subject,
      audience,
    }));
    if (made.audience === audience) return;
    const message = `members ${quote(made.holder.name)} and ${quote(holder.name)} are given ${quote(profile)} with the same OIDC subject but different audiences, and Azure allows only one audience for a subject`;
    reporter.error({ code: 'duplicate-name', message, fix: 'Give them the same audience.' });
  };
  const manager = stack.settings.name === 'azure' ? stack.settings.manager : undefined;
  if (manager?.oidc) add(MANAGEMENT_PROFILE, { kind: 'manager', name: 'manager' }, manager.oidc);
  for (const { name, oidc, profiles } of members) {
    for (const profile of profiles) if (oidc) add(profile, { kind: 'member', name }, oidc);
  }
  for (const [profile, held] of groupBy(credentials.values(), (one) => one.profile)) {
    quotas.use('azure-federated-credentials-per-identity', held.length, `profile ${quote(profile)}`);
  }
  return sortBy(credentials.values(), ({ key }) => key);
}
