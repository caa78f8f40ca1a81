import { groupBy } from '../../model/basics/collections';
import type { Truth } from '../matching/truth';
import type { Right } from '../rights/rights';
import type { Step } from '../types';
import { withinBoundary } from './boundaries';
import type { Inspection } from './inspection';

/** A profile that another can take over, and what that would add. */
export interface Takeover {
  readonly to: string;
  readonly steps: Step[];
  /** Empty if only grants that cannot be read make it stronger. */
  readonly rights: Right[];
}

/** Every function has these in order to start, so having them makes no profile stronger than another. */
function onlyRuns({ origins }: Pick<Right, 'origins'>): boolean {
  return origins.length > 0 && origins.every(({ set }) => set === 'function/execute' || set === 'build/execute');
}

function rank(truth: Truth): number {
  return truth === true ? 2 : truth === false ? 0 : 1;
}

/** The profiles that `from` can take over and that have something which it lacks. */
export function takeoversOfStronger(inspection: Inspection, from: string): Takeover[] {
  const steps = inspection.takeoversBy(from).filter((step) => step.toKind === 'profile' && !onlyRuns(step));
  if (steps.length === 0) return [];
  const has = inspection.coverage.by(inspection.rightsOf(from));
  const denied = inspection.coverage.touchedBy(inspection.denialsOf(from));
  return [...groupBy(steps, ({ to }) => to)].flatMap(([to, same]) => {
    const left = (who: string, right: Right): number => rank(withinBoundary(inspection, who, right));
    const lacks = (right: Right): boolean => !has(right) || denied(right) || left(from, right) < left(to, right);
    const rights = inspection.rightsOf(to).filter((right) => !onlyRuns(right) && left(to, right) > 0 && lacks(right));
    const unread = inspection.evaluator.model.actors.get(to).own.clauses.some(({ source }) => source.kind === 'unread');
    return rights.length > 0 || unread ? [{ to, steps: same, rights }] : [];
  });
}
