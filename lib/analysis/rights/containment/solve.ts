// Finds a request for which a formula holds, by trying each test both ways.
import { allOf, ALWAYS, keyOf, mapTests, NEVER, not, testsIn, type Formula, type Test } from './formula';
import { TOO_HARD, type Finding } from './texts';
import { findValues, type Demand, type Hints } from './values';

/** The values of each subject that was tested. A subject with none is absent from the request. */
export type Solution = ReadonlyMap<string, readonly string[]>;

interface State {
  readonly demands: ReadonlyMap<string, readonly Demand[]>;
  readonly found: ReadonlyMap<string, Finding<string[]>>;
}

/** After looking at this many tests, the search gives up and reports a doubt. */
const MOST_WORK = 400_000;
const MOST_DEPTH = 1_000;

/** The tests whose outcome is forced, such as both parts of an `and` that must hold. */
function forcedIn(formula: Formula, wanted = true): Demand[] {
  if (formula.op === 'test') return [[formula, wanted]];
  if (formula.op === 'not') return forcedIn(formula.of, !wanted);
  return (formula.op === 'and') === wanted ? formula.of.flatMap((part) => forcedIn(part, wanted)) : [];
}

/** A test that is understood, with the outcome that helps the formula to hold. */
function openIn(formula: Formula, wanted = true): Demand | undefined {
  if (formula.op === 'test') return formula.relation === 'opaque' ? undefined : [formula, wanted];
  if (formula.op === 'not') return openIn(formula.of, !wanted);
  for (const part of formula.of) {
    const open = openIn(part, wanted);
    if (open) return open;
  }
  return undefined;
}

/**
 * A request for which the formula holds. Undefined if there is none. If the result has a doubt, no request was found
 * for which it certainly holds, and the value, if any, is one for which it may.
 */
export function solve(
  formula: Formula,
  hintsFor: (subject: string) => Hints = (): Hints => ({}),
): Finding<Solution> | undefined {
  const many = new Set(testsIn(formula).flatMap((one) => (one.many ? one.subject : [])));
  let doubtful: Finding<Solution> | undefined;
  let work = 0;

  const meet = (state: State, more: readonly Demand[]): State | undefined => {
    const [demands, found] = [new Map(state.demands), new Map(state.found)];
    for (const demand of more) demands.set(demand[0].subject, [...(demands.get(demand[0].subject) ?? []), demand]);
    for (const [subject, [{ relation, spelled }, wanted]] of new Map(
      more.map((demand) => [demand[0].subject, demand]),
    )) {
      const all = demands.get(subject) as Demand[];
      work += 20 * all.length;
      let finding: Finding<string[]> | undefined;
      if (relation !== 'opaque' && relation !== 'choice')
        finding = findValues(all, { many: many.has(subject), ...hintsFor(subject) });
      else if (all.every(([, other]) => other === wanted))
        finding = relation === 'opaque' ? { doubt: spelled ?? subject } : { value: [] };
      if (!finding) return undefined;
      found.set(subject, finding);
    }
    return { demands, found };
  };

  const search = (rest: Formula, state: State, depth: number): Finding<Solution> | undefined => {
    if (rest === NEVER) return undefined;
    const doubt = [...state.found.values()].find((one) => one.doubt)?.doubt;
    if (doubt !== undefined && doubtful) return undefined;
    if (rest === ALWAYS) {
      const value = new Map([...state.found].map(([subject, one]) => [subject, one.value ?? []]));
      if (doubt === undefined) return { value };
      doubtful = { value, doubt };
      return undefined;
    }
    if (work > MOST_WORK || depth > MOST_DEPTH) return void (doubtful ??= { doubt: TOO_HARD });
    const forced = forcedIn(rest);
    const [open, first] = openIn(rest) ?? [testsIn(rest)[0], true];
    const branches: Demand[][] = forced.length > 0 ? [forced] : [[[open, first]], [[open, !first]]];
    for (const demands of branches) {
      const next = meet(state, demands);
      if (!next) continue;
      const outcomes = new Map(demands.map(([one, wanted]) => [keyOf(one), wanted ? ALWAYS : NEVER]));
      const simpler = mapTests(rest, (one: Test) => (work++, outcomes.get(keyOf(one)) ?? one));
      const solution = search(simpler, next, depth + 1);
      if (solution) return solution;
    }
    return undefined;
  };

  return (
    search(
      mapTests(formula, (one) => one),
      { demands: new Map(), found: new Map() },
      0,
    ) ?? doubtful
  );
}

/** Whether `b` holds whenever `a` does. True is certain; false may also mean that it could not be shown. */
export function implies(a: Formula, b: Formula): boolean {
  return b === ALWAYS || a === b || solve(allOf([a, not(b)])) === undefined;
}
