import { PermissionsError } from '../../../model/basics/diagnostics';
import type { Template } from '../../reader';

/** How deep expressions and the references between them may go. */
const MAX_DEPTH = 400;

/** How many values a template may expand to. A hundred characters count as one. A template of 1 MB has under 200,000. */
const MAX_VALUES = 1_000_000;

/** Stops a template that expands exponentially, as when each value repeats the one before it twice. */
export class Budget {
  private static depth = 0;
  private spent = 0;

  public constructor(private readonly template: Template) {}

  public spend(values: number): void {
    this.spent += values;
    if (this.spent > MAX_VALUES) this.refuse(`expands to more than ${MAX_VALUES.toLocaleString('en')} values`);
  }

  /** Runs a step one level deeper. The depth is shared, since references lead from one template into another. */
  public deeper<T>(step: () => T): T {
    this.spend(1);
    if (Budget.depth >= MAX_DEPTH) this.refuse(`has values or references that nest more than ${MAX_DEPTH} deep`);
    Budget.depth++;
    try {
      return step();
    } finally {
      Budget.depth--;
    }
  }

  /** Counts a value that is used again, by its size. */
  public spendOn(value: unknown): void {
    if (typeof value === 'string') this.spend(value.length / 100);
    else if (typeof value === 'object' && value !== null)
      this.deeper(() => Object.values(value).forEach((held) => this.spendOn(held)));
  }

  private refuse(problem: string): never {
    const { name, file } = this.template;
    const fix = 'Split it into smaller templates, or simplify its expressions.';
    throw PermissionsError.of(
      { code: 'too-large', message: `the template ${JSON.stringify(name)} ${problem}`, fix },
      file ? { file } : undefined,
    );
  }
}
