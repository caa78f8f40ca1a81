// Signing in with a token or an assertion of an identity provider.
import { asList, own } from '../../../model/basics/collections';
import type { NamedIdentity } from '../../../model/deployment/deployment';
import type { AwsPolicyStatement } from '../../../model/deployment/contents';
import { mayBeSame } from '../../matching/match';
import { and, every, not, some, type Truth } from '../../matching/truth';
import type { Facts } from '../clause';
import { isDeployed, type CloudContext, type SignIn } from '../cloud';
import { readCondition } from './conditions';
import { isProvider } from './principals';
import { actionsOf } from './statements';
import type { ResourceClause } from './resource-policies';

const ACTIONS = ['sts:AssumeRoleWithWebIdentity', 'sts:AssumeRoleWithSAML'];

/** IAM names a provider, and the keys of its claims, by the issuer without its scheme. */
function hostOf(provider: string): string {
  return provider.replace(/^https:\/\/|^arn:.*?:oidc-provider\//, '');
}

function namesProvider({ Principal, NotPrincipal }: AwsPolicyStatement, provider: string): boolean {
  const { Federated = [], AWS = [] } = Principal ?? NotPrincipal ?? {};
  const isListed = AWS.includes('*') || Federated.some((one) => hostOf(one) === hostOf(provider));
  return NotPrincipal ? !isListed : isListed;
}

/** Who can sign in through the providers that trust policies name. */
export class Federation {
  private readonly allows: ResourceClause[];

  public constructor(
    private readonly context: CloudContext,
    allows: readonly ResourceClause[],
  ) {
    this.allows = allows.filter(({ statement }) => statement.Principal?.Federated);
  }

  /** The providers that let in someone other than the declared members. */
  public outsideProviders(): string[] {
    return this.allows.flatMap((clause) =>
      asList(clause.statement.Principal?.Federated).filter((provider) => !this.isForMembers(clause, provider)),
    );
  }

  /**
   * The roles that an OIDC subject can sign in as. Given a provider instead, those that any of its subjects can, other
   * than the declared members. `isAsked` also counts a provider whose name is an input.
   */
  public signIns({ oidc, principal = '' }: NamedIdentity, isAsked: boolean): SignIn[] {
    const host = hostOf(oidc?.issuer ?? principal);
    const claims = new Map(
      oidc && [
        [`${host}:sub`.toLowerCase(), [oidc.subject]],
        [`${host}:aud`.toLowerCase(), asList(oidc.audience)],
      ],
    );
    const facts: Facts = (key) => claims.get(key);
    return this.allows.flatMap((clause) => {
      const { statement, source, policy } = clause;
      const listed = asList(statement.Principal?.Federated);
      const mayBeInput = isAsked && !source.grants && (oidc !== undefined || isProvider(principal));
      const provider =
        listed.find((one) => hostOf(one) === host) ??
        listed.find((one) => mayBeInput && mayBeSame(hostOf(one), host) !== false);
      const role = this.context.owners.of(policy.on);
      if (provider === undefined || !role || (!oidc && this.isForMembers(clause, provider))) return [];
      const meets = (one: typeof statement): Truth =>
        and(
          some(ACTIONS, (action) => actionsOf(one)({ action })),
          readCondition(one.Condition)(facts),
        );
      const denied = some(
        policy.statements,
        ({ statement: other, onlyIf }) =>
          other.Effect === 'Deny' && namesProvider(other, provider) && and(meets(other), isDeployed({ onlyIf })),
      );
      const isTrusted = hostOf(provider) === host || [`whether ${provider} is ${host}`];
      const truth = every([isTrusted, meets(statement), source.deployed ?? true, not(denied)], (one) => one);
      const signIn = { identity: role.name, truth, document: source.document, declared: !!source.grants, at: policy };
      return truth === false ? [] : [signIn];
    });
  }

  private isForMembers({ statement: { Condition } }: ResourceClause, provider: string): boolean {
    const host = hostOf(provider);
    const subjects = asList(own(Condition?.StringEquals, `${host}:sub`));
    const members = this.context.deployment.identities.flatMap(({ oidc }) => asList(oidc));
    return (
      subjects.length > 0 &&
      subjects.every((subject) => members.some((one) => one.subject === subject && hostOf(one.issuer) === host))
    );
  }
}
