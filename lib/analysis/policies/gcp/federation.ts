// Which members of a binding an OIDC subject matches, through workload identity pools.
import { own, unique } from '../../../model/basics/collections';
import { escapeCel } from '../../../model/clouds/cel';
import type { OidcSubject } from '../../../model/declarations/access-model';
import { mapPlaceholders, placeholder } from '../../../model/plan/deferred';
import type { GcpOidcProvider } from '../../../model/deployment/contents';
import { mayBeSame } from '../../matching/match';
import { and, type Truth } from '../../matching/truth';
import { isDeployed } from '../cloud';

const IAM = 'iam.googleapis.com';

/** What follows the pool in a member that selects some of its identities: what it selects by, and the value. */
const SELECTOR = /^(subject|group|attribute\.[^/]+)\/(.*)$/s;

const GOOGLE_ATTRIBUTES: Readonly<Record<string, string>> = { subject: 'google.subject', group: 'google.groups' };

function isBySubject({ attributeMapping }: GcpOidcProvider): boolean {
  return attributeMapping['google.subject'] === 'assertion.sub';
}

function admits({ attributeCondition: condition }: GcpOidcProvider, subject: string): Truth {
  const escaped = mapPlaceholders(subject, (name) => placeholder(`${name}|cel`), escapeCel);
  if (!condition || condition === `assertion.sub == '${escaped}'`) return true;
  return !/^assertion\.sub == '([^'\\]|\\.)*'$/.test(condition) && [`the provider's condition ${condition}`];
}

/** The attribute that a member of a pool selects by, as the provider's mapping names it, and the value that it wants. */
function selectorOf(member: string, pool: string): { attribute: string; value: string } | undefined {
  const start = ['principal', 'principalSet']
    .map((type) => `${type}://${IAM}/${pool}/`)
    .find((one) => member.startsWith(one));
  const [, kind, value] = (start && SELECTOR.exec(member.slice(start.length))) || [];
  return kind === undefined ? undefined : { attribute: own(GOOGLE_ATTRIBUTES, kind) ?? kind, value };
}

/** Whether the provider gives a subject's tokens this value of an attribute. Of a token, only `sub` is known. */
function hasValue({ attributeMapping }: GcpOidcProvider, subject: string, attribute: string, value: string): Truth {
  const expression = own(attributeMapping, attribute);
  if (expression === 'assertion.sub') return mayBeSame(value, subject);
  // Every provider maps `google.subject`, so a mapping without it could not be read.
  const isUnmapped = expression === undefined && own(attributeMapping, 'google.subject') !== undefined;
  return !isUnmapped && ["the provider's attribute mapping"];
}

/**
 * The members that a subject counts as, through the providers of its issuer.
 *
 * `bound` has the members of all bindings, and `isIssuer` says whether a provider's issuer is the subject's.
 */
export function membersOfSubject(
  oidc: OidcSubject,
  providers: readonly GcpOidcProvider[],
  bound: readonly string[],
  isIssuer: (issuer: string) => Truth,
): [string, Truth][] {
  return providers.flatMap((provider): [string, Truth][] => {
    const isOfIssuer = provider.issuer !== undefined && isIssuer(provider.issuer);
    if (isOfIssuer === false) return [];
    const truth = and(isOfIssuer, and(admits(provider, oidc.subject), isDeployed(provider)));
    if (truth === false) return [];
    const selecting = unique([`principal://${IAM}/${provider.pool}/subject/${oidc.subject}`, ...bound]).flatMap(
      (member): [string, Truth][] => {
        const selector = selectorOf(member, provider.pool);
        const isSelected = !!selector && hasValue(provider, oidc.subject, selector.attribute, selector.value);
        return isSelected === false ? [] : [[member, and(truth, isSelected)]];
      },
    );
    return [...selecting, [`principalSet://${IAM}/${provider.pool}/*`, truth]];
  });
}

/** Whether a member can only be this subject: every provider of its pool has this issuer and maps `sub` unchanged. */
export function isOnlySubject(member: string, providers: readonly GcpOidcProvider[], oidc: OidcSubject): boolean {
  const ofPool = providers.filter(({ pool }) => member === `principal://${IAM}/${pool}/subject/${oidc.subject}`);
  return ofPool.length > 0 && ofPool.every((one) => one.issuer === oidc.issuer && isBySubject(one));
}
