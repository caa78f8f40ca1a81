import { getOrCreate } from '../../../model/basics/collections';
import type { AwsAttachedPolicy, Unread } from '../../../model/deployment/contents';
import { attach, type PolicyTarget } from '../../aws/attach';
import type { ReadPolicy } from '../../aws/policy-document';
import type { Resource } from '../evaluate/resource';
import type { When } from '../evaluate/values';
import { readDocument } from './documents';

/** Collects the policies of all stacks, and what could not be read of them. */
export class Policies {
  public readonly unread: Unread[] = [];
  private readonly byHolder = new Map<string, AwsAttachedPolicy[]>();

  public get all(): AwsAttachedPolicy[] {
    return [...this.byHolder.values()].flat();
  }

  public on(arn: string): readonly AwsAttachedPolicy[] {
    return this.byHolder.get(arn) ?? [];
  }

  public replace(arn: string, policies: AwsAttachedPolicy[]): void {
    this.byHolder.set(arn, policies);
  }

  /** Adds a policy that is written in `source`. `property` says where, if the resource is more than the policy. */
  public add(source: Resource, when: When, target: PolicyTarget, read: ReadPolicy, property?: string): void {
    source.stack.budget.spend(1 + read.statements.length);
    const { policy, unread } = attach({ ...source.located(when, property), name: source.id, ...target }, read);
    getOrCreate(this.byHolder, target.on, () => []).push(policy);
    for (const one of unread) this.unread.push(one);
  }

  /** Adds each document at a path of `source`. */
  public addDocuments(source: Resource, given: When, target: PolicyTarget, path: string): void {
    for (const { when, value } of source.items(path, given))
      this.add(source, when, target, readDocument(value, when), path.split('.')[0]);
  }

  /** Adds a managed policy that the templates do not hold. */
  public addManaged(source: Resource, when: When, target: PolicyTarget, managedArn: string, property: string): void {
    const policy = { ...source.located(when, property), ...target, managedArn, statements: [] };
    getOrCreate(this.byHolder, target.on, () => []).push(policy);
  }
}
