// Bounds on what a template may expand to, since a few lines can stand for more than any machine holds.
import { PermissionsError, type Place } from '../../../model/basics/diagnostics';

export const ARM_LIMITS = {
  /** Azure's own limit on one `copy`. */
  copies: 800,
  /** Azure's own limit on `range()`. */
  range: 10_000,
  /** Resources in all, once loops and nested deployments are expanded. */
  resources: 50_000,
  /** Levels of nested deployments. */
  deployments: 32,
  /** Levels of expressions, values, and variables that use each other. */
  depth: 400,
  /** The characters and items in one value. Azure takes a template of 4 MB. */
  size: 4_000_000,
  /** The characters and items that are worked out in all. A step of evaluation counts as `STEP`. */
  work: 100_000_000,
} as const;

const STEP = 25;

/** An error for a template that Azure would refuse too. `inPlace` adds the file and line. */
export function invalid(message: string, fix: string): PermissionsError {
  return PermissionsError.of({ code: 'invalid-template', message, fix });
}

export function beyondLimit(what: string, most: number): PermissionsError {
  const message = `the template expands to more than ${most.toLocaleString('en-US')} ${what}, which is the most that is read`;
  const fix = 'Look for a loop that is too long, or for something that holds itself.';
  return PermissionsError.of({ code: 'template-too-large', message, fix });
}

/** Runs a step, and gives its error a place unless it has one. */
export function inPlace<T>(place: () => Place, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!PermissionsError.is(error) || error.diagnostics.every((one) => one.place)) throw error;
    throw new PermissionsError(error.diagnostics.map((one) => ({ place: place(), ...one })));
  }
}

/** Counts the work of one reading. */
export class Budget {
  private work = 0;
  private depth = 0;
  private resources = 0;
  private readonly sizes = new WeakMap<object, readonly [size: number, depth: number]>();

  public step<T>(run: () => T): T {
    this.spend(STEP);
    if (++this.depth > ARM_LIMITS.depth) throw beyondLimit('levels of expressions', ARM_LIMITS.depth);
    try {
      return run();
    } finally {
      this.depth--;
    }
  }

  public spend(units: number): void {
    if ((this.work += units) > ARM_LIMITS.work) throw beyondLimit('characters and items', ARM_LIMITS.work);
  }

  public countResource(): void {
    if (++this.resources > ARM_LIMITS.resources) throw beyondLimit('resources', ARM_LIMITS.resources);
  }

  /** To be called before a value of this size is made. */
  public allow(size: number): void {
    if (size > ARM_LIMITS.size) throw beyondLimit('characters and items in one value', ARM_LIMITS.size);
  }

  /** The size of a value as JSON would spell it out. Throws if it is too large or too deep. */
  public sizeOf(value: unknown): number {
    return this.measure(value, 0)[0];
  }

  private measure(value: unknown, level: number): readonly [number, number] {
    if (typeof value !== 'object' || value === null) return [typeof value === 'string' ? value.length + 1 : 1, 0];
    let found = this.sizes.get(value);
    if (level + (found?.[1] ?? 0) > ARM_LIMITS.depth) throw beyondLimit('levels of values', ARM_LIMITS.depth);
    if (found) return found;
    found = [1, 1];
    for (const [key, held] of Object.entries(value)) {
      const [size, depth] = this.measure(held, level + 1);
      found = [found[0] + key.length + size, Math.max(found[1], depth + 1)];
      this.spend(STEP / 5);
    }
    this.allow(found[0]);
    this.sizes.set(value, found);
    return found;
  }
}
