import { getOrCreate } from '../../../model/basics/collections';
import { arnFromReference, type AwsKind, inAnyPartition } from '../../aws/arns';
import { areEqual, isAnyText, lowerCase } from '../../aws/unknowns';
import type { Resource } from '../evaluate/resource';
import type { Stack } from '../evaluate/stack';

/** IAM does not tell names apart by case. */
const IAM_KINDS = new Set<AwsKind | undefined>(['role', 'user', 'group', 'instanceProfile', 'managedPolicy']);

/** The resources of all stacks that may be deployed, which it finds by name or ARN. */
export class Inventory {
  public readonly resources: readonly Resource[];
  private readonly byKind = new Map<AwsKind, Map<string, Resource[]>>();

  public constructor(public readonly stacks: readonly Stack[]) {
    this.resources = stacks.flatMap((stack) => [...stack.resources.values()].filter(({ when }) => when));
  }

  public ofKind(kind: AwsKind): Resource[] {
    return this.resources.filter(({ known }) => known?.kind === kind);
  }

  /** The resources that a text in `stack` names. There are several if their conditions exclude each other. */
  public find(kind: AwsKind, reference: string, stack: Stack): Resource[] {
    const index = this.indexOf(kind);
    const byArn = index.get(keyOf(kind, arnFromReference(kind, stack.environment, reference)));
    if (byArn) return byArn;
    const { account, region } = stack.environment;
    const named = index.get(keyOf(kind, reference)) ?? [];
    const where = (same: (a: string, b: string) => boolean): Resource[] =>
      named.filter(
        ({ stack: { environment: has } }) =>
          same(has.account, account) && (IAM_KINDS.has(kind) || same(has.region, region)),
      );
    const exact = where((a, b) => a === b);
    return exact.length > 0 ? exact : where((a, b) => areEqual(a, b) !== false);
  }

  /** The ARN of what a text in `stack` names, whether the templates create it or not. */
  public arnOf(kind: AwsKind | undefined, reference: string, stack: Stack, isArn = false): string {
    if (kind === undefined) return inAnyPartition(reference);
    const [found] = this.find(kind, reference, stack);
    if (found) return found.arn;
    return isArn && isAnyText(reference) ? reference : arnFromReference(kind, stack.environment, reference);
  }

  private indexOf(kind: AwsKind): Map<string, Resource[]> {
    return getOrCreate(this.byKind, kind, () => {
      const index = new Map<string, Resource[]>();
      for (const resource of this.ofKind(kind)) {
        for (const text of new Set([resource.arn, resource.physicalName, resource.generated]))
          getOrCreate(index, keyOf(kind, text), () => []).push(resource);
      }
      return index;
    });
  }
}

function keyOf(kind: AwsKind, text: string): string {
  return IAM_KINDS.has(kind) ? lowerCase(text) : text;
}
