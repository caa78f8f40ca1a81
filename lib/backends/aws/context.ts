import type { CfnRole, IRole } from 'aws-cdk-lib/aws-iam';
import { type CfnResource, RemovalPolicy, type Stack } from 'aws-cdk-lib/core';
import type { Construct, IConstruct } from 'constructs';
import type { Diagnostic } from '../../model/basics/diagnostics';
import type { AwsStatement } from '../../model/clouds/documents';
import type { DataOptions } from '../../model/plan/options';
import type { PlannedIdentity, PlannedResource, StackSettings } from '../../model/plan/plan';
import type { Dependencies } from './order/dependencies';
import type { Values } from './values';

/** A profile's role. */
export interface Identity {
  readonly planned: PlannedIdentity;
  readonly role: IRole;
  /** Absent in the live part, which only refers to the role. */
  readonly resource?: CfnRole;
  /** The Plan's trust statements, resolved. The role reads them when the template is written. */
  trust: AwsStatement[];
  /** The app's resources that run as the role, as the last inspection found them. */
  appCompute: { readonly resource: CfnResource; readonly service: string }[];
}

/** A resource that this part creates. */
export interface Created {
  readonly planned: PlannedResource;
  readonly native: IConstruct;
  /** The constructs that the library made for the resource, without any that the app has added since. */
  readonly made: ReadonlySet<IConstruct>;
}

/** What the files of the backend share about one stack. */
export interface Context {
  readonly scope: Construct;
  readonly host: Stack;
  readonly settings: StackSettings;
  readonly values: Values;
  readonly dependencies: Dependencies;
  /** By profile. */
  readonly identities: Map<string, Identity>;
  /** By name in the stack. */
  readonly resources: Map<string, Created>;
  warn(diagnostic: Diagnostic): void;
}

/** What the file of a resource type exports. The ids of the constructs that it makes are part of logical ids. */
export interface ResourceMaker {
  create(scope: Construct, resource: PlannedResource, context: Context): IConstruct | undefined;
}

/** The CloudFormation resource behind an L2 of ours. */
export function l1Of(construct: IConstruct): CfnResource {
  return construct.node.defaultChild as CfnResource;
}

/** The role that a function or a build runs as. */
export function roleFor({ name, profile }: PlannedResource, { identities }: Context): IRole {
  const identity = identities.get(profile ?? '');
  // Given no role, the CDK would make one of its own, with grants that nobody declared.
  if (!identity) throw new Error(`The identity of ${name} has not been created`);
  return identity.role;
}

/**
 * In the live part, a retained resource is still deleted if its first deployment rolls back. A retry uses the same
 * name, and would fail on the leftover.
 */
export function removalPolicyOf({ removalPolicy }: DataOptions, { part }: StackSettings): RemovalPolicy {
  if (removalPolicy === 'destroy') return RemovalPolicy.DESTROY;
  return part === 'live' ? RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE : RemovalPolicy.RETAIN;
}
