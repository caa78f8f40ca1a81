import type { Evaluator } from '../../analysis/evaluator';
import { conditionsOf, type Truth } from '../../analysis/matching/truth';
import { ANYONE } from '../../analysis/types';
import { getOrCreate, groupBy } from '../../model/basics/collections';
import { referTo, type Refer } from './identities';
import { ANYONE_TYPE, HOLDERS, hexDigest } from './names';
import { dependsOn, type ObjectReference, type Relationship } from './relationship';

/** Up to this many holders of the same access get a relationship each. */
export const MOST_LISTED = 8;

/** A list of holders has at most this many parts, so that lists which differ in a few holders share the rest. */
const PARTS = 16;

/** Writes who has some access. Many who have the same, such as the apps of one Azure environment, are listed once. */
export class HolderLists {
  /** What each list holds. */
  public readonly relationships: Relationship[] = [];
  private readonly positions: Map<string, number>;
  private readonly holders: ObjectReference[];
  private readonly lists = new Map<string, ObjectReference>();

  public constructor(
    { model: { actors } }: Evaluator,
    private readonly refer: Refer,
  ) {
    this.positions = new Map([ANYONE, ...actors.names].map((name, at) => [name, at]));
    this.holders = [refer(ANYONE_TYPE, 'anyone'), ...actors.all.map((one) => referTo(one, refer))];
  }

  public relate(resource: ObjectReference, relation: string, able: Iterable<[string, Truth]>): Relationship[] {
    const alike = groupBy(able, ([, truth]) => truth === true || JSON.stringify(truth));
    return [...alike.values()].flatMap((same) => {
      const [[, truth]] = same;
      const caveat = truth !== true && { optionalCaveat: dependsOn(conditionsOf(truth)) };
      const positions = same.map(([who]) => this.positions.get(who) as number).sort((a, b) => a - b);
      // Anyone is never in a list, where SpiceDB takes no wildcard.
      const objects =
        positions[0] === 0 ? [this.holders[0], ...this.listed(positions.slice(1))] : this.listed(positions);
      return objects.map((object) => ({ resource, relation, subject: { object }, ...caveat }));
    });
  }

  /** The holders themselves, or one list of them. */
  private listed(positions: readonly number[]): ObjectReference[] {
    if (positions.length <= MOST_LISTED) return positions.map((at) => this.holders[at]);
    return [getOrCreate(this.lists, positions.join(), () => this.list(positions))];
  }

  private list(positions: readonly number[]): ObjectReference {
    let size = 1;
    while (Math.floor(positions[0] / size / PARTS) !== Math.floor(positions[positions.length - 1] / size / PARTS))
      size *= PARTS;
    const parts = [...groupBy(positions, (at) => Math.floor(at / size)).values()].flatMap((part) => this.listed(part));
    // Named after what it holds, so that an id never comes to mean other holders in a later export.
    const resource = this.refer(HOLDERS, hexDigest(JSON.stringify(parts)).slice(0, 24));
    for (const object of parts)
      this.relationships.push({ resource, relation: 'identity', subject: { object, optionalRelation: 'identity' } });
    return resource;
  }
}
