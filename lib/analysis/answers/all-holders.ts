import { getOrCreate, groupBy } from '../../model/basics/collections';
import type { Scope } from '../../model/plan/plan';
import type { Edge } from '../escalation/edge';
import type { StepGraph } from '../escalation/graph';
import { Reaching } from '../escalation/reaching';
import { and, type Truth } from '../matching/truth';
import type { KnownKeys } from '../policies/clause';
import type { Model } from '../policies/model';
import { Search } from '../questions/search';
import { ANYONE } from '../types';
import { PathEnds } from './path-ends';

/** Who can do one verb to one resource, by name. No truth is false. */
export interface Able {
  /** As `can` answers. If anyone certainly can, nobody else is listed. */
  readonly direct: ReadonlyMap<string, Truth>;
  /** Together with `direct`, as `who-can --indirect` answers. */
  readonly indirect: ReadonlyMap<string, Truth>;
}

type Truths = Map<string, Truth>;

/** Records an actor's access. A certain way replaces an uncertain one; otherwise the first is kept. */
function add(truths: Truths, who: string, truth: Truth): void {
  if (truth === true || (truth !== false && !truths.has(who))) truths.set(who, truth);
}

/** Who has access, for many resources at once. Each actor is asked only about those that its policies could match. */
export class AllHolders {
  private readonly names: readonly string[];
  private readonly reaching: Reaching;
  /** The steps that open a resource. Those that open every resource are under `undefined`. */
  private readonly opening: Map<Scope | undefined, Edge[]>;

  public constructor(
    private readonly model: Model,
    graph: StepGraph,
    private readonly given?: KnownKeys,
  ) {
    this.names = [ANYONE, ...model.actors.names];
    const edges = this.names.flatMap((name) => graph.leadingOn(model.actors.get(name)));
    this.reaching = new Reaching(edges, graph.shared);
    this.opening = groupBy(
      edges.filter(({ opens, everywhere }) => opens ?? everywhere),
      ({ opens, everywhere }) => (everywhere ? undefined : opens?.scope),
    );
  }

  /** The answer for each of `scopes`, which all have the verb. */
  public *of(verb: string, scopes: readonly Scope[]): Iterable<[Scope, Able]> {
    const { direct, byEffect } = this.ask(verb, scopes);
    for (const scope of scopes) {
      const own: Truths = direct.get(scope) ?? new Map();
      if (own.get(ANYONE) === true) {
        yield [scope, { direct: own, indirect: new Map() }];
        continue;
      }
      const ends = new Map(own);
      for (const [who, truth] of byEffect.get(scope) ?? []) add(ends, who, truth);
      const pathEnds = new PathEnds(this.model, new Map([[scope, [verb]]]));
      for (const edge of [scope, undefined].flatMap((key) => this.opening.get(key) ?? []))
        for (const { from, truth } of pathEnds.endsOf(edge)) add(ends, from, truth);
      yield [scope, { direct: own, indirect: this.reaching.of(ends) }];
    }
  }

  private ask(verb: string, scopes: readonly Scope[]): Record<'direct' | 'byEffect', Map<Scope, Truths>> {
    const { model, given } = this;
    const { actors } = model;
    const search = new Search(model, [verb], scopes, true);
    const [direct, byEffect] = [new Map<Scope, Truths>(), new Map<Scope, Truths>()];
    for (const who of this.names) {
      const actor = actors.asked(who);
      const { own } = actors.get(who);
      const principals = [...actors.principalsOf(actor), actors.everyone];
      for (const { scope, requests, use, provided = true } of search.questionsFor(principals)) {
        const able = getOrCreate(direct, scope, (): Truths => new Map());
        if (able.get(ANYONE) === true) continue;
        if (!use) add(able, who, actors.can(actor, requests, given));
        else if (able.get(who) !== true && use.concerns([own])) {
          const others = getOrCreate(byEffect, scope, (): Truths => new Map());
          add(others, who, and(actors.allowsAsItself(own, requests, given), provided));
        }
      }
    }
    return { direct, byEffect };
  }
}
