import { getOrCreate, groupBy } from '../../model/basics/collections';

/** Each of `holders` has each of `labels` on each of `targets`. */
export interface Block {
  readonly holders: readonly string[];
  readonly labels: readonly string[];
  readonly targets: readonly string[];
}

/** Groups the holders that have the same access to the same targets, so that each group is one row. */
export class Blocks {
  private readonly found = new Map<string, { label: string; holders: string[]; targets: readonly string[] }>();

  public add(holder: string, label: string, targets: readonly string[]): void {
    getOrCreate(this.found, JSON.stringify([label, targets]), () => ({ label, holders: [], targets })).holders.push(
      holder,
    );
  }

  /** In the order in which they were first added. */
  public get all(): Block[] {
    const alike = groupBy(this.found.values(), ({ holders, targets }) => JSON.stringify([holders, targets]));
    return [...alike.values()].map((same) => ({ ...same[0], labels: same.map(({ label }) => label) }));
  }
}
