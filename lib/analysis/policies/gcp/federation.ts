// Which members of a binding an OIDC subject matches, through workload identity pools.
import { escapeCel } from '../../../model/clouds/cel';
import type { OidcSubject } from '../../../model/declarations/access-model';
import { mapPlaceholders, placeholder } from '../../../model/plan/deferred';
import type { GcpOidcProvider } from '../../../model/deployment/contents';
import { and, type Truth } from '../../matching/truth';
import { isDeployed } from '../cloud';

const IAM = 'iam.googleapis.com';

function isBySubject({ attributeMapping }: GcpOidcProvider): boolean {
  return attributeMapping['google.subject'] === 'assertion.sub';
}

function admits({ attributeCondition: condition }: GcpOidcProvider, subject: string): Truth {
  const escaped = mapPlaceholders(subject, (name) => placeholder(`${name}|cel`), escapeCel);
  if (!condition || condition === `assertion.sub == '${escaped}'`) return true;
  return !/^assertion\.sub == '([^'\\]|\\.)*'$/.test(condition) && [`the provider's condition ${condition}`];
}

/** The members that a subject counts as, through the providers of its issuer. */
export function membersOfSubject(providers: readonly GcpOidcProvider[], oidc: OidcSubject): [string, Truth][] {
  return providers.flatMap((provider): [string, Truth][] => {
    const truth = provider.issuer === oidc.issuer && and(admits(provider, oidc.subject), isDeployed(provider));
    if (truth === false) return [];
    const mapped = isBySubject(provider) || ["the provider's attribute mapping"];
    return [
      [`principal://${IAM}/${provider.pool}/subject/${oidc.subject}`, and(truth, mapped)],
      [`principalSet://${IAM}/${provider.pool}/*`, truth],
    ];
  });
}

/** Whether a member can only be this subject: every provider of its pool has this issuer and maps `sub` unchanged. */
export function isOnlySubject(member: string, providers: readonly GcpOidcProvider[], oidc: OidcSubject): boolean {
  const ofPool = providers.filter(({ pool }) => member === `principal://${IAM}/${pool}/subject/${oidc.subject}`);
  return ofPool.length > 0 && ofPool.every((one) => one.issuer === oidc.issuer && isBySubject(one));
}
