import type { Actor } from '../policies/actors';
import type { StepKind } from '../types';
import type { Edge } from './edge';

/** Whoever takes a step: an actor as it is, or as it would be after a change to its policies. */
export type Requester = Pick<Actor, 'name' | 'identity' | 'own'>;

export type IsWanted = (kind: StepKind) => boolean;

/** Finds one family of steps. */
export interface StepFinder {
  from(requester: Requester, isWanted: IsWanted): Edge[];
}
