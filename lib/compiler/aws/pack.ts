import { awsPolicyOf } from '../../generators/aws-statement';
import { asList, groupBy, unique } from '../../model/basics/collections';
import { deployedLength } from '../../model/plan/deferred';
import type { AwsPolicy, AwsStatement } from '../../model/clouds/documents';
import { hexHash } from '../../model/basics/hash';
import type { StatementPart } from './merge';

/** The most characters that IAM can count in a document once it is deployed. It counts no white space between values. */
export function policySize(document: unknown): number {
  return deployedLength(JSON.stringify(document));
}

const EMPTY_SIZE = policySize(awsPolicyOf([]));

/** One policy being filled. Its size counts a comma after every item, and so is never too low. */
export class PolicyDraft {
  public readonly parts: StatementPart[] = [];
  private size = EMPTY_SIZE;
  private readonly heads = new Set<AwsStatement>();

  public constructor(private readonly capacity: number) {}

  /** Adds the part if it fits, and returns whether it did. */
  public add(part: StatementPart): boolean {
    const { head, resource } = part;
    const opening = this.heads.has(head)
      ? 0
      : policySize(resource === undefined ? head : { ...head, Resource: [] }) + 1;
    const size = this.size + opening + (resource === undefined ? 0 : policySize(resource) + 1);
    if (size > this.capacity) return false;
    this.size = size;
    this.heads.add(head);
    this.parts.push(part);
    return true;
  }

  public toPolicy(): { readonly document: AwsPolicy; readonly grants: number[][] } {
    const groups = [...groupBy(this.parts, ({ head }) => head)];
    const statements = groups.map(([{ Condition, ...head }, parts]) => {
      const Resource = parts.flatMap(({ resource }) => asList(resource));
      return { ...head, ...(Resource.length > 0 && { Resource }), ...(Condition && { Condition }) };
    });
    const grants = groups.map(([, parts]) => unique(parts.flatMap((part) => part.grants)).sort((a, b) => a - b));
    return { document: awsPolicyOf(statements), grants };
  }
}

/** A pseudo-random number between 0 and 1, determined by a part's hash and a policy's position. */
function draw(seed: number, position: number): number {
  let mixed = Math.imul(seed ^ Math.imul(position + 1, 0x9e3779b9), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (((mixed ^ (mixed >>> 16)) >>> 0) + 0.5) / 2 ** 32;
}

/**
 * Spreads parts over as few policies as they fit in, by rendezvous hashing. `capacities` has the size of each policy.
 *
 * Which policy a part goes in depends only on the part and on the number of policies. So adding a grant moves no other
 * grant, unless that number changes. This matters because CloudFormation updates policies one at a time, and a grant
 * that moves is missing for a moment.
 */
export function packByHash(parts: readonly StatementPart[], capacities: readonly number[]): PolicyDraft[] | undefined {
  let seeds: number[] | undefined;
  const choose = (at: number, used: readonly number[]): number => {
    if (used.length === 1) return 0;
    seeds ??= parts.map(({ key }) => parseInt(hexHash(key), 16));
    const seed = seeds[at];
    const scores = used.map((capacity, position) => -capacity / Math.log(draw(seed, position)));
    return scores.indexOf(Math.max(...scores));
  };
  for (let count = 1; count <= capacities.length; count++) {
    const used = capacities.slice(0, count);
    const drafts = used.map((capacity) => new PolicyDraft(capacity));
    if (parts.every((part, at) => drafts[choose(at, used)].add(part))) return drafts;
  }
  return undefined;
}

/**
 * Fills policies in order, adding policies of size `more` as needed. Undefined if a part is too large for any policy.
 */
export function packTightly(
  parts: readonly StatementPart[],
  capacities: readonly number[],
  more: number,
): PolicyDraft[] | undefined {
  const drafts = capacities.map((capacity) => new PolicyDraft(capacity));
  // A part that is too large for an added policy goes first, while the given policies still have room.
  const bySize = groupBy(parts, (part) => new PolicyDraft(more).add(part));
  for (const part of [...(bySize.get(false) ?? []), ...(bySize.get(true) ?? [])]) {
    if (drafts.some((draft) => draft.add(part))) continue;
    const draft = new PolicyDraft(more);
    if (!draft.add(part)) return undefined;
    drafts.push(draft);
  }
  return drafts;
}
