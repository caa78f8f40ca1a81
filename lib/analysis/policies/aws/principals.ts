// Whom the Principal of a statement names.
import { asList } from '../../../model/basics/collections';
import { placeholder } from '../../../model/plan/deferred';
import type { NamedIdentity } from '../../../model/deployment/deployment';
import type { AwsPolicyStatement } from '../../../model/deployment/contents';
import { GENERATED } from '../../../model/deployment/unknown-values';
import { mayBeSame } from '../../matching/match';
import { and, type Truth } from '../../matching/truth';
import type { KnownKeys } from '../clause';
import { inOnePartition } from './patterns';

/** Someone who makes requests. */
export interface Caller {
  /** `other` is a federated or a canonical user, or a principal that is known only at deployment. */
  readonly kind: 'role' | 'user' | 'group' | 'account' | 'service' | 'stranger' | 'other';
  /** An ARN, or whatever else a policy names it by. */
  readonly id: string;
  readonly account?: string;
  /** The source does not create it, so its own policies are not known. */
  readonly isOutside: boolean;
}

const IAM_ARN = /^arn:aws:(?:iam|sts)::([^:]+):(root$|role\/|assumed-role\/|user\/|group\/)?/;

/** An account that no policy names. */
const STRANGE_ACCOUNT = placeholder(`anyone${GENERATED}`);

export function callerOf({ principal = '', kind, public: isPublic }: NamedIdentity): Caller {
  if (isPublic) return { kind: 'stranger', id: '*', account: STRANGE_ACCOUNT, isOutside: true };
  const id = inOnePartition(principal);
  const isOutside = kind === 'member' || kind === 'outside';
  const [, account, start = ''] = IAM_ARN.exec(id) ?? [];
  if (/\.amazonaws\.com(\.cn)?$|\.⟦awsUrlSuffix⟧$/.test(id) && !id.startsWith('arn:'))
    return { kind: 'service', id, isOutside };
  const kinds = {
    root: 'account',
    'role/': 'role',
    'assumed-role/': 'role',
    'user/': 'user',
    'group/': 'group',
  } as const;
  return { kind: kinds[start as keyof typeof kinds] ?? 'other', id, account, isOutside };
}

/** The condition keys that follow from who the caller is, such as `aws:PrincipalArn`. */
export function factsOfCaller({ kind, id, account }: Caller): KnownKeys {
  if (kind === 'service') {
    const absent = ['aws:principalarn', 'aws:principalaccount', 'aws:principalorgid', 'aws:username'];
    return new Map<string, string[] | null>([
      ['aws:principalisawsservice', ['true']],
      ['aws:principalservicename', [id]],
      ...absent.map((key) => [key, null] as const),
    ]);
  }
  const known = new Map<string, string[] | null>([
    ['aws:principalisawsservice', ['false']],
    ['aws:principalservicename', null],
  ]);
  if (account === undefined) return known;
  const someone = `arn:aws:iam::${account}:${kind === 'group' ? 'user/⟦user⟧' : '⟦caller⟧'}`;
  known.set('aws:principalarn', [kind === 'role' || kind === 'user' ? roleOfSession(id) : someone]);
  known.set('aws:principalaccount', [account]).set('kms:calleraccount', [account]);
  if (kind === 'role') known.set('aws:principaltype', ['AssumedRole']).set('aws:username', null);
  if (kind === 'user' || kind === 'group') known.set('aws:principaltype', ['User']);
  if (kind === 'user') known.set('aws:username', [id.slice(id.lastIndexOf('/') + 1)]);
  return known;
}

function roleOfSession(arn: string): string {
  return arn.replace(/^arn:aws:sts::([^:]+):assumed-role\/([^/]+)\/.*$/, 'arn:aws:iam::$1:role/$2');
}

/** A role, a user or a group without its account and its path, which is how a policy is attached to it. */
export function shortName(arn: string): string {
  const id = roleOfSession(inOnePartition(arn));
  return id.replace(/^arn:aws:iam::[^:]+:(role|user|group)\/(?:.*\/)?(.*)$/, '$1/$2');
}

export function accountOf(arn: string): string | undefined {
  return arn.startsWith('arn:') ? arn.split(':', 5)[4] || undefined : undefined;
}

export function isProvider(arn: string): boolean {
  return /:(oidc|saml)-provider\//.test(arn);
}

export function isRole(arn: string): boolean {
  return /^arn:[^:]+:iam::[^:]+:role\//.test(arn);
}

export function isRoot(arn: string): boolean {
  return /^arn:[^:]+:iam::[^:]+:root$/.test(arn);
}

/** Whether a `Principal` of a statement, other than an account's root, is this caller. */
export function namesCaller(principal: string, { id }: Caller): Truth {
  const named = inOnePartition(principal);
  if (named === id || !named.includes(':assumed-role/')) return mayBeSame(named, id);
  const isItsRole = and(shortName(named) === shortName(id), mayBeSame(accountOf(named) ?? '', accountOf(id) ?? ''));
  return and(isItsRole, [`whether its session is ${principal}`]);
}

/** All that `Principal` or `NotPrincipal` lists. */
export function principalsOf({ Principal, NotPrincipal }: AwsPolicyStatement): string[] {
  return Object.values(Principal ?? NotPrincipal ?? {}).flat();
}

/** The principals that a condition picks out, where a statement is for everyone or for an account. */
export function principalsInCondition({ Condition = {} }: AwsPolicyStatement): string[] {
  const tests = Object.values(Condition).flatMap((keys) => Object.entries(keys));
  return tests.flatMap(([key, values]) =>
    asList(values).flatMap((value) => {
      const text = String(value);
      if (/^aws:PrincipalServiceName$/i.test(key)) return /[*?$]/.test(text) ? [] : text;
      const isArn = /^aws:PrincipalArn$/i.test(key);
      if (isArn && !/[*?$]/.test(text)) return text;
      const account = isArn ? accountOf(text) : /^(aws:PrincipalAccount|kms:CallerAccount)$/i.test(key) && text;
      return account && !/[*?$]/.test(account) ? `arn:aws:iam::${account}:root` : [];
    }),
  );
}

/** The keys whose fixed value makes a statement for everyone not public, by S3's definition of "public". */
const LIMITING_KEY =
  /^(aws:(Principal(Arn|Account|OrgID|OrgPaths|ServiceName)|Source(Arn|Vpc|Vpce|Owner|Account|Ip|OrgID|OrgPaths)|userid)|s3:DataAccessPoint(Arn|Account)|kms:CallerAccount)$/i;

/** Whether an Allow is for everyone, with no condition that keeps it to certain accounts or networks. */
export function isPublicStatement(statement: AwsPolicyStatement): boolean {
  const { Effect, Principal, NotPrincipal, Condition = {} } = statement;
  if (Effect !== 'Allow' || !(NotPrincipal || Principal?.AWS?.includes('*'))) return false;
  const isFixed = (value: unknown): boolean => !/^\*|^arn:([^:]*:){3}[^:]*\*|\/[0-7]$|\$\{/.test(String(value));
  return !Object.entries(Condition).some(
    ([operator, keys]) =>
      !/Not|IfExists|ForAllValues|Null/.test(operator) &&
      Object.entries(keys).some(([key, values]) => LIMITING_KEY.test(key) && asList(values).every(isFixed)),
  );
}

/** Whether two principals are written alike, but for the partition. */
export function isSamePrincipal(a: string, b: string): boolean {
  return inOnePartition(a) === inOnePartition(b);
}
