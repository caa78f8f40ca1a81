import { unique } from '../../model/basics/collections';
import { formatPlace, quote } from '../../model/basics/diagnostics';
import type { Grant } from '../../model/plan/plan';
import { cyan, dim, plain, type Text } from './text';

/** `*`, a resource, or the chain from a group down to the resource. */
export function scopeOf({ scope, via = [], resource }: Grant): string {
  if (via.length === 0) return quote(scope);
  return unique([scope, ...via, ...(resource ? [resource] : [])])
    .map(quote)
    .join(' > ');
}

/** The declaration behind a grant: its set, its scope and its line. */
export function originOf(grant: Grant): Text {
  const where = grant.derived ? "derived from the resources' lifecycles" : formatPlace(grant.place);
  // A grant that an option such as `notify` needs has a set that is named after the option: `@notify`.
  const what: Text =
    grant.wiredFor === undefined
      ? [cyan(grant.set), ` on ${scopeOf(grant)} in the profile ${quote(grant.profile)}`]
      : ['the option ', cyan(grant.set.slice(1)), ` of ${quote(grant.wiredFor)}`];
  return [what, where && [' ', dim(`(${where})`)]];
}

/** Each declaration once, however many entries and resources it was bound for. */
export function originsOf(grants: readonly Grant[]): Text[] {
  return [...new Map(grants.map(originOf).map((origin) => [plain(origin), origin])).values()];
}
