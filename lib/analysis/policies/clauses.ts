import { PrefixIndex } from '../matching/prefix-index';
import { and, type Truth } from '../matching/truth';
import type { Clause, Facts, Operation, Request } from './clause';

/** Up to this many clauses are quicker to read than to index. */
const FEW = 8;

/** The clauses that may cover one operation. */
interface Covering<T> {
  readonly clauses: readonly T[];
  index?: PrefixIndex<T>;
}

/** Finds among many clauses those that a request can meet. */
export class Clauses<T extends Clause = Clause> {
  private readonly covering = new Map<Operation, Covering<T>>();

  public constructor(public readonly all: readonly T[]) {}

  /** The clauses that may cover an operation, on whatever resource. */
  public for(operation: Operation): readonly T[] {
    return this.coveringOf(operation).clauses;
  }

  /** The clauses that may apply to a request. Some of them may not. */
  public near({ operation, target }: Request): Iterable<T> {
    const covering = this.coveringOf(operation);
    const { clauses } = covering;
    if (clauses.length <= FEW) return clauses;
    covering.index ??= new PrefixIndex(clauses.flatMap((clause) => clause.keys.map((key) => [key, clause] as const)));
    return covering.index.find(target.key);
  }

  private coveringOf(operation: Operation): Covering<T> {
    let covering = this.covering.get(operation);
    if (!covering) {
      const clauses = this.all.filter(
        ({ source }) => !source.ungoverned === !operation.ungoverned && source.covers(operation) !== false,
      );
      this.covering.set(operation, (covering = { clauses }));
    }
    return covering;
  }
}

export function applies(clause: Clause, request: Request, facts: Facts): Truth {
  const reached = clause.reaches(request.target, facts);
  if (reached === false) return false;
  return and(and(clause.source.covers(request.operation), reached), clause.source.holds(request, facts));
}
