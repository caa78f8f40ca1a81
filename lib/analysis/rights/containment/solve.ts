// Finds a request for which a formula holds, by trying each test both ways.
import { allOf, ALWAYS, keyOf, mapTests, NEVER, not, testsIn, type Formula, type Test } from './formula';
import { TOO_HARD, type Outcome } from './texts';
import { findValues, type Constraint, type Hints } from './values';

/** The values of each subject that was tested. A subject with none is absent from the request. */
export type Solution = ReadonlyMap<string, readonly string[]>;

interface State {
  readonly constraints: ReadonlyMap<string, readonly Constraint[]>;
  readonly found: ReadonlyMap<string, Outcome<string[]>>;
}

/** After looking at this many tests, the search gives up and reports a doubt. */
const MOST_WORK = 400_000;
const MOST_DEPTH = 1_000;

/** The tests whose outcome is forced, such as both parts of an `and` that must hold. */
function forcedIn(formula: Formula, wanted = true): Constraint[] {
  if (formula.op === 'test') return [[formula, wanted]];
  if (formula.op === 'not') return forcedIn(formula.of, !wanted);
  return (formula.op === 'and') === wanted ? formula.of.flatMap((part) => forcedIn(part, wanted)) : [];
}

/** A test that is understood, with the outcome that helps the formula to hold. */
function openIn(formula: Formula, wanted = true): Constraint | undefined {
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
): Outcome<Solution> | undefined {
  const many = new Set(testsIn(formula).flatMap((one) => (one.many ? one.subject : [])));
  let doubtful: Outcome<Solution> | undefined;
  let work = 0;

  const meet = (state: State, more: readonly Constraint[]): State | undefined => {
    const [constraints, found] = [new Map(state.constraints), new Map(state.found)];
    for (const constraint of more)
      constraints.set(constraint[0].subject, [...(constraints.get(constraint[0].subject) ?? []), constraint]);
    for (const [subject, [{ relation, spelled }, wanted]] of new Map(
      more.map((constraint) => [constraint[0].subject, constraint]),
    )) {
      const all = constraints.get(subject) as Constraint[];
      work += 20 * all.length;
      let finding: Outcome<string[]> | undefined;
      if (relation !== 'opaque' && relation !== 'choice')
        finding = findValues(all, { many: many.has(subject), ...hintsFor(subject) });
      else if (all.every(([, other]) => other === wanted))
        finding = relation === 'opaque' ? { doubt: spelled ?? subject } : { value: [] };
      if (!finding) return undefined;
      found.set(subject, finding);
    }
    return { constraints, found };
  };

  const search = (rest: Formula, state: State, depth: number): Outcome<Solution> | undefined => {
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
    const branches: Constraint[][] = forced.length > 0 ? [forced] : [[[open, first]], [[open, !first]]];
    for (const constraints of branches) {
      const next = meet(state, constraints);
      if (!next) continue;
      const outcomes = new Map(constraints.map(([one, wanted]) => [keyOf(one), wanted ? ALWAYS : NEVER]));
      const simpler = mapTests(rest, (one: Test) => (work++, outcomes.get(keyOf(one)) ?? one));
      const solution = search(simpler, next, depth + 1);
      if (solution) return solution;
    }
    return undefined;
  };

  return (
    search(
      mapTests(formula, (one) => one),
      { constraints: new Map(), found: new Map() },
      0,
    ) ?? doubtful
  );
}

/** Whether `b` holds whenever `a` does. True is certain; false may also mean that it could not be shown. */
export function implies(a: Formula, b: Formula): boolean {
  return b === ALWAYS || a === b || solve(allOf([a, not(b)])) === undefined;
}
