// What a report on one stack shows of the rest of its app.
import type { Evaluator } from '../analysis/evaluator';
import { ANYONE } from '../analysis/types';
import type { Deployment, NamedIdentity, NamedResource } from '../model/deployment/deployment';

/** The resources that have verbs, but for those that are reported with another stack. */
export function shownResources({ resources }: Deployment): NamedResource[] {
  return resources.filter(({ type, elsewhere }) => type !== '' && !elsewhere);
}

const found = new WeakMap<Evaluator, NamedIdentity[]>();

/** The undeclared identities and outside principals, including anyone, that have access to the stack. */
export function undeclaredHolders(evaluator: Evaluator): NamedIdentity[] {
  if (!found.has(evaluator)) {
    const { actors, subjects, owners } = evaluator.model;
    const anyone = actors.get(ANYONE);
    // A public function and a public member are shown as such.
    const isOpened = anyone.own.clauses.some(({ source }) => !source.grants);
    const hasAccess = ({ name }: NamedIdentity): boolean =>
      evaluator.accessOf(name).some(({ resource }) => subjects.named(resource).some((one) => !owners.isElsewhere(one)));
    const others = actors.all.filter(({ kind }) => kind === 'identity' || kind === 'outside');
    found.set(evaluator, [...others, ...(isOpened ? [anyone.identity] : [])].filter(hasAccess));
  }
  return found.get(evaluator) as NamedIdentity[];
}
