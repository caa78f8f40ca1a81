import type { Grant } from '../../model/plan/plan';
import { titleOf } from '../policies/actors';
import type { Gain, Witness } from '../rights/containment';

/** A change counts as wider unless it is certain to give less access. */
export type Direction = 'wider' | 'narrower';

export type ChangeKind =
  | 'public'
  | 'guardrail'
  /** Who or what acts as a profile: a member, an OIDC subject, the manager, a service, a function or a build. */
  | 'holder'
  | 'deny'
  | 'boundary'
  | 'condition'
  | 'verb'
  /** Actions for which no verb fits. */
  | 'action'
  | 'outside-grant'
  | 'path';

/** One difference in what the documents of two Plans mean. */
export interface Change {
  readonly direction: Direction;
  readonly kind: ChangeKind;
  /** The profiles and members that it is about. `*` is anyone. */
  readonly who: string[];
  /** One sentence, in lower case and without a full stop. Long lists in it are cut. */
  readonly text: string;
  readonly details: string[];
  readonly verbs?: string[];
  readonly resources?: string[];
  /** The cloud's own actions and targets, in full. */
  readonly actions?: string[];
  readonly targets?: string[];
  /** For a widening, one request that is newly allowed. */
  readonly witness?: Witness;
  /** Set if the comparison could not decide whether this is wider. Worded to complete "depends on ...". */
  readonly undecided?: string;
  /** The declarations behind it: the new ones for what is added, the old ones for what is gone. */
  readonly origins: Grant[];
}

/** The proof of a widening: the first newly allowed request, or else what left it undecided. A narrowing has none. */
export function evidence(
  direction: Direction,
  gains: readonly (Gain | undefined)[],
): Pick<Change, 'witness' | 'undecided'> {
  const found = gains.filter((one) => one !== undefined);
  // A witness may have a pattern for its action, and one that has a real action is better.
  const best =
    found.find(({ witness }) => witness && !witness.action.includes('*')) ?? found.find(({ witness }) => witness);
  return (direction === 'wider' && (best ?? found[0])) || {};
}

/** `"a", "b" and "c"`, or `"a", "b" and 7 more` beyond `most`. */
export function named(names: readonly string[], most = 6): string {
  const shown = names.slice(0, most).map(titleOf);
  return joined(names.length > most ? [...shown.slice(0, -1), `${names.length - most + 1} more`] : shown);
}

/** `a, b and c`, or `a, b and 7 more` beyond `most`. */
export function joined(items: readonly string[], most = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
