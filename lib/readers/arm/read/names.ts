// The names by which users ask about resources.
import { isDeferred, mapPlaceholders } from '../../../model/plan/deferred';
import type { Unknowns } from '../expressions/unknowns';
import { isUnknown } from '../expressions/values';

/** Gives out names that differ from each other, whatever their case. */
export class Names {
  private readonly counts = new Map<string, number>();

  public constructor(private readonly unknowns: Unknowns) {}

  /**
   * The ARM name. If that is not known, the symbolic name, or else a form such as `logs{uniqueString}`.
   * A name that is already taken gets its type in front, as in `sites/shop`, and if needed a number after it.
   */
  public claim(name: string, type: string, symbol?: string): string {
    const plain = isDeferred(name) ? (symbol?.replace('[*]', '') ?? this.readable(name)) : name;
    const typed = `${this.readable(type).replace(/^.*\/|@.*/g, '')}/${plain}`;
    if (!['', 'guid', 'newGuid'].includes(plain) && this.take(plain) === 1) return plain;
    for (let count = this.take(typed); ; count = this.take(typed)) {
      if (count === 1) return typed;
      if (this.take(`${typed}#${count}`) === 1) return `${typed}#${count}`;
    }
  }

  public readable(name: string): string {
    const segment = (text: string): string =>
      mapPlaceholders(text, (held) =>
        isUnknown(text) ? this.unknowns.labelOf(held) : `{${this.unknowns.labelOf(held)}}`,
      );
    return name.split('/').map(segment).join('/');
  }

  private take(name: string): number {
    const count = (this.counts.get(name.toLowerCase()) ?? 0) + 1;
    this.counts.set(name.toLowerCase(), count);
    return count;
  }
}
