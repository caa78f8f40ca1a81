import type { Unknowns } from './unknowns';

/** What an expression can refer to. */
export interface Context {
  readonly unknowns: Unknowns;
  /** The functions that look at the template and its deployment. Undefined for any other name. */
  readonly lookUp: (name: string, args: unknown[], context: Context) => unknown;
  /** The index of each enclosing loop, by its name in lower case. The resource's or output's own is also under `''`. */
  readonly loops?: ReadonlyMap<string, unknown>;
  /** The variables of the lambdas around it, by their names in lower case. */
  readonly lambdas?: ReadonlyMap<string, unknown>;
}

/** A function of its arguments alone. It gives undefined where it cannot tell, and the result is then unknown. */
export type PureFunction = (args: unknown[], unknowns: Unknowns) => unknown;

export type Functions = Readonly<Record<string, PureFunction>>;
