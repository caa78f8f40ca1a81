import { isRecord } from '../../model/basics/collections';
import { type DeferredValues, isDeferred, mapPlaceholders, placeholder } from '../../model/plan/deferred';

/**
 * Gives the value of a placeholder that no ARM function derives from other values. The result may hold placeholders
 * made by `compute`.
 */
export type Supply = (name: string) => string | undefined;

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** Turns a Plan's texts into the strings of an ARM template. */
export class Expressions {
  private readonly computed = new Map<string, string>();

  public constructor(
    private readonly deferred: DeferredValues,
    private readonly supply: Supply,
  ) {}

  /** See `ArmContext.compute`. */
  public readonly compute = (expression: (term: (text: string) => string) => string): string => {
    const name = `=${this.computed.size}`;
    // The name is taken first, since the expression may compute others.
    this.computed.set(name, '');
    this.computed.set(
      name,
      expression((text) => this.term(text)),
    );
    return placeholder(name);
  };

  /** A copy of plain data with every text, keys included, as ARM reads it. */
  public writeAll(value: unknown): unknown {
    if (typeof value === 'string') return this.write(value);
    if (Array.isArray(value)) return value.map((item) => this.writeAll(item));
    if (!isRecord(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([key, held]) => [this.write(key), this.writeAll(held)]));
  }

  /** ARM evaluates a string that is in brackets, unless it starts with two. */
  private write(text: string): string {
    if (!isDeferred(text)) return text.startsWith('[') && text.endsWith(']') ? `[${text}` : text;
    const term = this.term(text);
    return term.startsWith("'") ? `[concat(${term})]` : `[${term}]`;
  }

  private term(text: string): string {
    const terms = mapPlaceholders(
      text,
      (name) => (this.computed.has(name) ? undefined : this.supply(name)) ?? placeholder(name),
    )
      .split(/⟦([^⟦⟧]+)⟧/)
      .flatMap((part, at) => (at % 2 === 1 ? [this.valueOf(part)] : part === '' ? [] : [quoted(part)]));
    return terms.length > 1 ? `concat(${terms.join(', ')})` : (terms[0] ?? "''");
  }

  /**
   * ARM has no SHA-256, and makes its UUIDs in a name space of its own. So a value that is derived at deployment is as
   * stable and as unique as the one that the library would derive, but not equal to it.
   */
  private valueOf(name: string): string {
    const known = this.computed.get(name);
    if (known !== undefined) return known;
    const value = this.deferred.get(name);
    switch (value.kind) {
      case 'uuid':
        return `guid(${this.term(value.of)})`;
      case 'hash':
        return `take(guid(${this.term(value.of)}), 8)`;
      case 'field':
        return `split(${this.term(value.of)}, ${quoted(value.separator)})[${value.index}]`;
      default:
        throw new Error(`Nothing supplies the value "${name}"`);
    }
  }
}
