import { getOrCreate, groupBy } from '../../model/basics/collections';
import { and, conditionsOf, type Truth } from '../matching/truth';
import type { Edge } from './edge';
import type { SharedSteps } from './paths';

/** The actors that have a step to one target under the same conditions. Targets with the same list share an object. */
interface Callers {
  readonly names: Iterable<string>;
  readonly truth: Truth;
}

/** Finds who comes to use the rights of some actors. It gives no paths, and so is quick enough to ask of every verb. */
export class Reaching {
  private readonly arriving = new Map<string, Callers[]>();

  public constructor(edges: readonly Edge[], shared: SharedSteps) {
    const known = new Map<string, Callers>();
    const gaining = edges.filter(({ toKind }) => toKind === 'profile');
    for (const [to, into] of groupBy(gaining, (edge) => edge.to)) {
      const alike = groupBy(into, ({ truth }) => (truth === true ? '' : JSON.stringify(conditionsOf(truth))));
      const callers = [...alike].map(([conditions, same]) => {
        // With the target itself included, actors that all reach each other have equal lists, which are followed once.
        const names = [...new Set([to, ...same.map(({ from }) => from)])].sort();
        return getOrCreate(known, conditions + JSON.stringify(names), () => ({ names, truth: same[0].truth }));
      });
      this.arriving.set(to, callers);
    }
    const neighbours = { names: shared.callers, truth: true };
    for (const to of shared.targets.keys()) getOrCreate(this.arriving, to, () => []).push(neighbours);
  }

  /** `ends`, and everyone who reaches one of them. An uncertain result has the conditions of one short path. */
  public of(ends: ReadonlyMap<string, Truth>): Map<string, Truth> {
    const found = new Map<string, Truth>();
    const followed = new Set<Callers>();
    for (const certainOnly of [true, false]) {
      for (const [name, truth] of ends)
        if (!found.has(name) && (truth === true || !certainOnly)) found.set(name, truth);
      // A Map's iterator also visits what is added on the way.
      for (const [name, onward] of found) {
        for (const callers of this.arriving.get(name) ?? []) {
          if (followed.has(callers) || (certainOnly && callers.truth !== true)) continue;
          followed.add(callers);
          const truth = and(callers.truth, onward);
          const short = truth === true || conditionsOf(truth);
          for (const from of callers.names) if (!found.has(from)) found.set(from, short);
        }
      }
    }
    return found;
  }
}
