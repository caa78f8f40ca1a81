import { containsPattern } from '../../model/basics/wildcard';
import { and, every, not, some, type Truth } from '../matching/truth';
import { inOnePartition } from '../policies/aws/patterns';
import type { AwsPrincipal } from '../policies/aws/principal';
import type { Clause } from '../policies/clause';
import { mayOverlap } from '../rights/patterns';
import type { Right } from '../rights/rights';
import type { Inspection } from './inspection';

const PARTLY = ['which part of the right is meant'];

/** Whether someone's permissions boundary allows a right: true for all of it, undecided for a part, false for none. */
export function withinBoundary({ evaluator }: Inspection, who: string, right: Pick<Right, 'action' | 'target'>): Truth {
  const { boundaries = [] } = evaluator.model.actors.get(who).own as Partial<AwsPrincipal>;
  const reaches = ({ source, target }: Clause): Truth => {
    const [outer, inner] = [target, right.target].map(inOnePartition);
    const isWhole = containsPattern(outer, inner) && !source.condition && !source.exceptTargets;
    return and(source.covers({ action: right.action }), isWhole || (mayOverlap(outer, inner) && PARTLY));
  };
  return every(boundaries, ({ clauses, deployed }) => {
    const applies = (effect: string): Truth => some(clauses, (one) => one.source.effect === effect && reaches(one));
    const left = and(applies('Allow'), not(applies('Deny')));
    return deployed === true || left === true ? left : PARTLY;
  });
}
