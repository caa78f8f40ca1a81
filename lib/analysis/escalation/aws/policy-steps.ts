import { getOrCreate } from '../../../model/basics/collections';
import { quote } from '../../../model/basics/diagnostics';
import { and, or, type Truth } from '../../matching/truth';
import type { Actor } from '../../policies/actors';
import type { AwsPrincipal } from '../../policies/aws/principal';
import type { Model } from '../../policies/model';
import type { Basis } from '../../policies/origins';
import { borrowed, type Access } from '../borrowed';
import { edgeEverywhere, type Edge } from '../edge';
import type { IsWanted, Taker } from '../finder';
import { allowsAll, isUnlimited } from './alterations';
import { Changes, type Change, type IamAction } from './changes';
import { Holders } from './holders';
import { Lifting } from './lifting';
import { newIdentities } from './new-identities';
import { userSteps } from './users';

/** Giving oneself a policy, then removing a Deny, then removing the boundary: no more changes are ever needed. */
const MOST_CHANGES = 3;

/** Finds the steps on AWS that change users, groups, roles and policies. */
export class PolicySteps {
  private readonly changes: Changes;
  private readonly lifting: Lifting;
  private readonly afterwards = new Map<string, Edge[]>();
  private readonly plains = new Map<Taker['own'], Edge[]>();
  private known?: Holders;

  public constructor(
    private readonly model: Model,
    private readonly access: Access,
    /** The steps that someone can take without changing a policy. */
    private readonly plain: (taker: Taker) => Edge[],
  ) {
    this.changes = new Changes(model, () => this.holders);
    this.lifting = new Lifting(model, access);
  }

  public from(actor: Actor, isWanted: IsWanted): Edge[] {
    const held = this.changes.heldBy(actor);
    const writes = isWanted('write-policy');
    return [
      ...this.toUsers(actor, held, isWanted),
      ...(writes ? [...this.lifting.from(actor), ...this.changing(actor, held, MOST_CHANGES)] : []),
    ];
  }

  private get holders(): Holders {
    return (this.known ??= new Holders(this.model));
  }

  private toUsers(taker: Taker, held: readonly IamAction[], isWanted: IsWanted): Edge[] {
    const { model, changes } = this;
    return held.flatMap((iam) => userSteps({ model, changes, holders: this.holders }, taker, iam, isWanted));
  }

  /** The steps that change the policies of the requester, or of an identity that it can use. `left` more may follow. */
  private changing(taker: Taker & Partial<Actor>, held: readonly IamAction[], left: number): Edge[] {
    if (held.length === 0 || left === 0) return [];
    const { model } = this;
    const { name: from, own } = taker;
    const basisOf = (change: Change) => (): Basis => model.origins.allowing([own], change.requests);
    let usable: Map<string, Truth> | undefined;
    const canUse = ({ identity: { name } }: Change): Truth =>
      (usable ??= this.usableBy(taker, held)).get(name) ?? [`whether it can come to use ${quote(name)}`];

    // Identities with the same Denies and boundary can do the same after the change, so one of them is enough.
    const limited = new Map<string, Change>();
    let unlimited: Change | undefined;
    const weigh = (found: Change, isOthers: boolean): void => {
      const isWhole = !found.own || isUnlimited(found.own);
      if (!isWhole && left < MOST_CHANGES && found.identity.name !== from) return;
      const change = isOthers ? { ...found, truth: and(found.truth, canUse(found)) } : found;
      const isBetter = (known?: Change): boolean => !known || (known.truth !== true && change.truth === true);
      if (isWhole) unlimited = isBetter(unlimited) ? change : unlimited;
      else if (isBetter(limited.get(limitsOf(change, from)))) limited.set(limitsOf(change, from), change);
    };
    // The cheapest searches come first. Once a change certainly gives all access, no other can add to it.
    const others = this.changes.by(taker, held, false);
    for (const changes of [
      this.changes.by(taker, held, true),
      newIdentities(model, this.changes, taker, held),
      others,
    ]) {
      for (const change of unlimited?.truth === true ? [] : changes) {
        weigh(change, changes === others);
        if (unlimited?.truth === true) break;
      }
    }

    const edges: Edge[] = [];
    if (unlimited) {
      const technique = {
        kind: 'write-policy',
        does: `${unlimited.does}, and so give itself any access`,
        everywhere: { '*': 'all' },
      } as const;
      edges.push(edgeEverywhere(from, technique, unlimited.truth, basisOf(unlimited)));
    }
    for (const change of limited.values()) {
      if (edges.some(({ everywhere, truth }) => everywhere && truth === true)) break;
      const { does, truth } = change;
      edges.push(
        ...borrowed({ from, kind: 'write-policy', does, truth, basis: basisOf(change) }, this.after(change, left - 1)),
      );
    }
    return edges;
  }

  /** All that an identity can do once a change is made. */
  private after(change: Change, left: number): Edge[] {
    const { identity } = change;
    return getOrCreate(this.afterwards, `${left} ${identity.principal} ${limitsOf(change, '')}`, () => {
      const next = { name: identity.name, identity, own: change.own as AwsPrincipal };
      const held = this.changes.heldBy(next);
      const further = this.changing(next, held, left);
      if (further.some(({ everywhere, truth }) => everywhere && truth === true)) return further;
      return [
        ...this.access.of(next),
        ...this.plainOf(next),
        ...this.toUsers(next, held, () => true),
        ...this.lifting.from(next),
        ...further,
      ];
    });
  }

  private plainOf(taker: Taker): Edge[] {
    return getOrCreate(this.plains, taker.own, () => this.plain(taker));
  }

  /** The identities that the requester can act as in one step. */
  private usableBy(taker: Taker & Partial<Actor>, held: readonly IamAction[]): Map<string, Truth> {
    const usable = new Map(taker.holds?.map(({ actor, truth }) => [actor.name, truth]));
    for (const { to, toKind, truth } of [...this.plainOf(taker), ...this.toUsers(taker, held, () => true)])
      if (toKind === 'profile') usable.set(to, or(usable.get(to) ?? false, truth));
    return usable;
  }
}

/** A key that is equal for two changes after which the identity can do the same. */
function limitsOf({ identity, own }: Change, from: string): string {
  const { clauses = [], boundaries = [] } = own ?? {};
  const hasAll = clauses.some(allowsAll);
  const deciding = [
    ...clauses.filter(({ source }) => !hasAll || source.effect === 'Deny'),
    ...boundaries.flatMap((one) => one.clauses),
  ];
  return JSON.stringify([identity.name === from, [...new Set(deciding.map(({ source }) => source.statement))]]);
}
