import type { Member, OidcSubject } from '../../model/declarations/access-model';
import { defined, sortedUnique } from '../../model/basics/collections';
import { reportDuplicate, type Declared } from '../../model/declarations/declarations';
import { isDeferred } from '../../model/plan/deferred';
import { quote } from '../../model/basics/diagnostics';
import type { PlannedMember } from '../../model/plan/plan';
import { PLATFORM_TITLES, type PlatformName } from '../../model/clouds/platform-name';
import type { Compilation } from '../compilation';
import type { Inventory } from '../inventory';

const EVERYONE = /^(\*|allUsers|allAuthenticatedUsers)$/;

/** The audience that each cloud's own sign-in tools request. On GCP it is the provider's name, which is the default. */
const DEFAULT_AUDIENCE = { aws: 'sts.amazonaws.com', gcp: undefined, azure: 'api://AzureADTokenExchange' };

export function withAudience(oidc: OidcSubject, platform: PlatformName): OidcSubject {
  return defined({ ...oidc, audience: oidc.audience ?? DEFAULT_AUDIENCE[platform] });
}

function planMember(compilation: Compilation, inventory: Inventory, declared: Declared<Member>): PlannedMember {
  const { declarations, reporter, stack } = compilation;
  const { name, value, place, locate } = declared;
  const what = `member ${quote(name)}`;
  if (inventory.hasProfile(name)) {
    reportDuplicate(
      reporter,
      `the name ${quote(name)}, of a profile or a member,`,
      declarations.profiles.get(name)?.place ?? {},
      place,
    );
  }
  const profiles = value.profiles.filter((profile, at) =>
    inventory.checkProfile(profile, what, locate(['profiles', at])),
  );
  const principal = value[stack.platform];
  const isPublic = EVERYONE.test(principal ?? '');
  if (isPublic && !value.allowPublic) {
    const message = `${what} is ${quote(principal)}, which would make its access public`;
    const fix = 'If everyone is meant to have it, set "allowPublic" to true on the member.';
    reporter.error({ code: 'public-member', message, fix }, locate([stack.platform]));
  } else if (principal === undefined && !value.oidc) {
    const message = `${what} has no ${quote(stack.platform)} principal, so it gets no access on ${PLATFORM_TITLES[stack.platform]}`;
    reporter.notice({ code: 'member-not-on-platform', message, profile: name }, place);
  } else if (stack.platform !== 'azure' && principal?.startsWith('⟦') && isDeferred(principal)) {
    const message = `${what} has a principal that is known only at deployment, so it could turn out to be everyone`;
    const fix =
      'Start the principal with literal text, such as "user:" or "arn:aws:iam::", and put the token after that.';
    reporter.warning({ code: 'unchecked-member', message, fix, profile: name }, place);
  }
  const oidc = value.oidc && withAudience(value.oidc, stack.platform);
  return defined({ name, profiles: sortedUnique(profiles), principal, oidc, public: isPublic, place });
}

export function planMembers(compilation: Compilation, inventory: Inventory): PlannedMember[] {
  return compilation.declarations.members.all().map((declared) => planMember(compilation, inventory, declared));
}
