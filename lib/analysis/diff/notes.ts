// Lines that are added to a change to say what else follows from it.
import { getOrCreate, groupBy } from '../../model/basics/collections';
import { named, type Change } from './change';
import type { ChangedStep, Steps } from './paths';

const MOST_EFFECTS = 3;

/** Moves each effect step, such as "`dynamodb:PutItem` counts as read", under the change that brings its action. */
export function withEffects(
  changes: readonly Change[],
  moved: readonly ChangedStep[],
): { changes: Change[]; rest: ChangedStep[] } {
  const byHolder = groupBy(
    changes.flatMap((change) => change.who.map((who) => ({ who, change }))),
    ({ who, change }) => `${change.direction} ${who}`,
  );
  const lines = new Map<Change, string[]>();
  const rest = moved.filter(({ step, direction }) => {
    const near =
      step.kind === 'effect' ? (byHolder.get(`${direction} ${step.from}`) ?? []).map(({ change }) => change) : [];
    const bringing =
      near.find(({ actions }) => actions?.some((action) => step.text.includes(action))) ??
      near.find(({ resources }) => resources?.includes(step.to)) ??
      near.find(({ actions }) => actions?.length);
    // What a verb already says of the resource needs no second line.
    const isSaid =
      bringing?.verbs && step.verbs !== 'all' && step.verbs?.every((verb) => bringing.verbs?.includes(verb));
    if (bringing && !isSaid && direction === 'wider') getOrCreate(lines, bringing, () => []).push(step.text);
    return !bringing;
  });
  const noted = changes.map((change) => {
    const all = lines.get(change);
    if (!all) return change;
    const more = all.length > MOST_EFFECTS ? [`and ${all.length - MOST_EFFECTS} more`] : [];
    return { ...change, details: [...change.details, ...all.slice(0, MOST_EFFECTS), ...more] };
  });
  return { changes: noted, rest };
}

/** Adds a line to each widening that names who else gains it, by acting as or calling the identities that do. */
export function withIndirect(changes: readonly Change[], { particular, shared }: Steps): Change[] {
  const into = groupBy(
    particular.filter(({ toKind }) => toKind === 'profile'),
    ({ to }) => to,
  );
  const reaching = (names: Iterable<string>): Set<string> => {
    const reached = new Set(names);
    for (const name of reached) for (const { from } of into.get(name) ?? []) reached.add(from);
    return reached;
  };
  // All who reach one app of an environment reach the others, so they are worked out once.
  const callers = reaching(shared.callers);
  const sorted = [...callers].sort();
  return changes.map((change) => {
    if (change.direction !== 'wider') return change;
    const own = new Set(change.who);
    const near = [...reaching(own)];
    const isShared = near.some((name) => shared.targets.has(name));
    const apart = near.filter((name) => !own.has(name) && !(isShared && callers.has(name)));
    const fromShared = isShared ? sorted.filter((name) => !own.has(name)) : [];
    const others = apart.length > 0 ? [...apart, ...fromShared].sort() : fromShared;
    return others.length === 0
      ? change
      : {
          ...change,
          details: [
            ...change.details,
            `${named(others)} also ${others.length === 1 ? 'gains' : 'gain'} this, indirectly`,
          ],
        };
  });
}
