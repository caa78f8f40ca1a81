// The requests behind an answer of `can` that differs.
import { isKnownDataAction } from '../../model/clouds/azure-data-actions';
import { canonicalJson } from '../../model/basics/collections';
import type { Request } from '../policies/clause';
import { findGain, type Gain, type RequestSet } from '../rights/containment';
import { askerOf, firstGain, gainIn } from './gains';
import type { Shift } from './verbs';
import type { Version } from './version';

type Asked = Pick<Shift, 'who' | 'type' | 'verbs' | 'resources'>;

function* requestsOf({ evaluator }: Version, { verbs, resources, type }: Asked): Generator<Request> {
  for (const resource of resources) {
    for (const verb of verbs)
      yield* evaluator.model.subjects.ask(verb, resource, type || undefined).flatMap(({ requests }) => requests);
  }
}

function requestSetOf({ operation: { action, dataAction }, target }: Request): RequestSet {
  return { action, dataAction: dataAction ?? isKnownDataAction(action), target: target.text };
}

/**
 * Whether an answer of `can` changed although both versions allow exactly the same requests.
 *
 * That happens because `can` says "depends" for two statements whose conditions together always hold, and because an
 * outside principal is only listed in a version that names it.
 */
export function allowsSameRequests(side: Version, other: Version, shift: Shift): boolean {
  const { who, from, to, oneSided, resources } = shift;
  const isOutsider = side.identities.get(who)?.kind === 'outside';
  if (oneSided || (from !== 'depends' && to !== 'depends' && !isOutsider) || (!isOutsider && !other.holders.has(who)))
    return false;
  // The comparison of requests does not model sign-ins, keys, Block Public Access or unread parts, so it must not
  // overrule `can` where one of those is present.
  const isPlain = ({ holders, evaluator, deployment }: Version): boolean =>
    deployment.unread.length === 0 && !(holders.has(who) && evaluator.model.actors.get(who).holds.length > 0);
  const isSame = (name: string): boolean => {
    const [a, b] = [side, other].map((one) => ({ ...one.resources.get(name), place: undefined, template: undefined }));
    return a.key === undefined && canonicalJson(a) === canonicalJson(b);
  };
  const toAll = [side, other].some(({ evaluator }) =>
    evaluator.model.actors.everyone.clauses.some(({ source }) => source.kind !== 'setting'),
  );
  if (toAll || ![side, other].every(isPlain) || !resources.every(isSame)) return false;
  for (const request of requestsOf(side, shift)) {
    if (request.operation.ungoverned || gainIn(requestSetOf(request), side, other, who)) return false;
  }
  return true;
}

/** A request of the verbs that is newly allowed. For a new resource, that is any that is allowed. */
export function verbEvidence(side: Version, other: Version, asked: Asked): Gain | undefined {
  const { evaluator } = side;
  const { who, type, verbs, resources } = asked;
  const requests = [...requestsOf(side, { ...asked, resources: resources.slice(0, 3) })];
  const governed = requests.filter(({ operation }) => !operation.ungoverned).map(requestSetOf);
  const holders = [who, ...evaluator.model.actors.get(who).holds.map(({ actor }) => actor.name)];
  const gain =
    firstGain(governed, (requestSet) => gainIn(requestSet, side, other, who)) ??
    firstGain(holders, (name) =>
      firstGain(governed, (requestSet) => findGain({ requestSet, asker: askerOf(name, side), gaining: side.allowed })),
    );
  if (gain) return gain;
  const { verdict, conditions } = evaluator.can(who, verbs[0], resources[0], { type: type || undefined });
  if (verdict !== 'yes') return conditions.length > 0 ? { undecided: conditions[0] } : undefined;
  const [{ operation, target }] = requests;
  return { witness: { action: operation.action, resource: target.text.replace(/(?<=.)\*$/, 'example'), context: {} } };
}
