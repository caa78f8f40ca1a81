// Adds `DependsOn` where a resource names one of ours by its ARN. `cloudId` and `principal` are plain text and not
// references, so that two resources can each name the other. But CloudFormation derives no order from text, and KMS, S3
// and SQS refuse an ARN that does not exist yet.
import { Aws, CfnResource, Stack, Token } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { getOrCreate, isRecord } from '../../../model/basics/collections';
import { areIdsInUse } from '../../../model/plan/id-use';
import { type Context, l1Of } from '../context';
import { CreationGraph, templateOf } from './creation-graph';
import { Dependencies } from './dependencies';

const ordered = new WeakMap<Stack, Dependencies>();

/** The keys under which an ARN is only compared or passed on, so the resource that it names need not exist yet. */
const NEED_NOT_EXIST = new Set(['Condition', 'Description', 'Environment', 'Metadata', 'Tags']);

/**
 * Finds the ARNs in parts of a template. Each intrinsic function in an ARN becomes a marker such as `<0>`, the same for
 * equal functions, so that ARNs can be compared.
 */
class ArnFinder {
  private readonly standIns = new Map<string, string>();

  public constructor(private readonly host: Stack) {
    // The CDK writes these as text once it knows them.
    for (const [token, known] of [
      [Aws.ACCOUNT_ID, host.account],
      [Aws.REGION, host.region],
    ]) {
      if (!Token.isUnresolved(known)) this.standIns.set(JSON.stringify(host.resolve(token)), known);
    }
  }

  /** The ARNs in a value, without their partition. */
  public arnsIn(value: unknown): string[] {
    return this.textsIn(value).flatMap((text) => text.match(/(?<=\barn:[^:\s]+:)[^\s"',\\]+/g) ?? []);
  }

  public arnOf(token: string): string {
    return this.arnsIn(this.host.resolve(token))[0];
  }

  private textsIn(value: unknown): string[] {
    if (typeof value === 'string') return [value];
    if (Array.isArray(value)) return value.flatMap((item) => this.textsIn(item));
    if (!isRecord(value)) return [];
    if ('Fn::Join' in value) return [this.joined(value)];
    return Object.entries(value).flatMap(([key, held]) => (NEED_NOT_EXIST.has(key) ? [] : this.textsIn(held)));
  }

  private joined(value: unknown): string {
    if (typeof value === 'string') return value;
    const [separator, parts] = (isRecord(value) && Array.isArray(value['Fn::Join']) && value['Fn::Join']) || [];
    if (Array.isArray(parts)) return parts.map((part) => this.joined(part)).join(separator as string);
    return getOrCreate(this.standIns, JSON.stringify(value), () => `<${this.standIns.size}>`);
  }
}

/**
 * Each resource that the CDK stack deploys, paired with the resource that can wait on its behalf: itself, or the nested
 * stack that holds it.
 */
function* resourcesBelow(construct: IConstruct, holder?: CfnResource): Generator<[CfnResource, CfnResource]> {
  for (const child of construct.node.children) {
    if (CfnResource.isCfnResource(child)) yield [child, holder ?? child];
    // The library's own policies may name what does not exist yet, and functions wait for them.
    if (child.node.id === '@grants') continue;
    if (!Stack.isStack(child)) yield* resourcesBelow(child, holder);
    else if (child.nestedStackResource) yield* resourcesBelow(child, holder ?? child.nestedStackResource);
  }
}

/** Takes back what `orderByArn` asked for, since the app may have changed since it was last synthesized. */
export function forgetOrderByArn(host: Stack): void {
  ordered.get(host)?.clear();
}

/**
 * Makes each resource of the CDK stack depend on those of our resources whose ARNs it holds, unless that would make a
 * cycle.
 */
export function orderByArn(host: Stack, stacks: readonly Context[]): void {
  if (!areIdsInUse(host)) return;
  const texts = new ArnFinder(host);
  const created = new Map<string, CfnResource>();
  for (const { identities, resources, values } of stacks) {
    for (const { planned, resource } of identities.values()) {
      if (resource) created.set(texts.arnOf(values.resolve(planned.cloudId)), resource);
    }
    for (const { planned, native } of resources.values()) {
      created.set(texts.arnOf(values.resolve(planned.cloudId)), l1Of(native));
    }
  }
  // An ARN may continue past the resource, to an object, an index or an alias.
  const named = (arn: string): CfnResource | undefined =>
    [...arn.matchAll(/[/:]|$/g)].map(({ index }) => created.get(arn.slice(0, index))).find(Boolean);

  const graph = new CreationGraph(host);
  const dependencies = new Dependencies();
  ordered.set(host, dependencies);
  for (const [resource, source] of resourcesBelow(host)) {
    for (const target of new Set(texts.arnsIn(templateOf(resource, host)).map(named))) {
      // A resource with a condition may not be created at all.
      if (!target || (target.cfnOptions.condition ?? source.cfnOptions.condition) !== source.cfnOptions.condition)
        continue;
      if (graph.waitsFor(source, target) || graph.waitsFor(target, source)) continue;
      dependencies.add(source, target);
      graph.forget(source);
    }
  }
}
