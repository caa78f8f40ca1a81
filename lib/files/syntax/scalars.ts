import type { TreeBuilder } from './tree';

/** A number or a boolean, as the parser took it and as it was written. */
export interface Unquoted {
  readonly value: number | boolean;
  readonly source: string;
  readonly offset: number;
  /**
   * The value is in a condition. IAM takes strings, numbers and booleans there, so no schema would notice a misreading.
   */
  readonly inCondition: boolean;
}

/** The key below which values are `inCondition`, in a set or in a cloud's own policy. */
export function opensCondition(key: string | number): boolean {
  return key === 'condition' || key === 'Condition';
}

/** The value of an unquoted number or boolean. It is an error if parsing changes it, as from `1.10` to `1.1`. */
export function readUnquoted({ value, source, offset, inCondition }: Unquoted, builder: TreeBuilder): unknown {
  // No quantity in a stack is this large: it is an account id or a project number, and every digit counts.
  if (/^\d{12,}$/.test(source)) return source;
  if (String(value) === source) return value;
  if (!inCondition && (typeof value === 'boolean' || source.replace(/\.0+$/, '') === String(value))) return value;
  const shown = source.length > 40 ? `${source.slice(0, 37)}...` : source;
  const exact = typeof value === 'boolean' || Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  const message = `${shown} has no quotes, and would be read as ${value}`;
  const fix = `Write "${shown}" for the text${exact ? `, or ${value} if that is what you mean` : ''}.`;
  builder.error({ code: 'ambiguous-value', message, fix }, offset);
  return source;
}
