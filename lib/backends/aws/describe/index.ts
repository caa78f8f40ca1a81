import { CfnResource, Stack, Token } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { defined, own } from '../../../model/basics/collections';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import type { Described, WantedType } from '../../backend';
import { APP_TYPES, namesOfAppType } from './app-types';
import { keyArnOf, targetKeyOf } from './encryption-key';

interface Shape {
  /** An L2 has the properties `<stem>Arn` and `<stem>Name`. */
  readonly stem: string;
  /** The property to read in place of `<stem>Name`. */
  readonly named?: string;
  readonly service: string;
  readonly cfnTypes: readonly string[];
  readonly expected: string;
}

// prettier-ignore
const SHAPES: Record<string, Shape> = {
  'artifact-registry': { stem: 'repository', service: 'ecr', cfnTypes: ['AWS::ECR::Repository'], expected: 'an ECR repository' },
  build: { stem: 'project', service: 'codebuild', cfnTypes: ['AWS::CodeBuild::Project'], expected: 'a CodeBuild project' },
  function: { stem: 'function', service: 'lambda', cfnTypes: ['AWS::Lambda::Function', 'AWS::Lambda::Alias', 'AWS::Lambda::Version'], expected: 'a Lambda function' },
  key: { stem: 'key', named: 'keyId', service: 'kms', cfnTypes: ['AWS::KMS::Key', 'AWS::KMS::ReplicaKey'], expected: 'a KMS key' },
  kv: { stem: 'table', service: 'dynamodb', cfnTypes: ['AWS::DynamoDB::Table', 'AWS::DynamoDB::GlobalTable'], expected: 'a DynamoDB table' },
  queue: { stem: 'queue', service: 'sqs', cfnTypes: ['AWS::SQS::Queue'], expected: 'an SQS queue' },
  'service-account': { stem: 'role', service: 'iam', cfnTypes: ['AWS::IAM::Role'], expected: 'an IAM role' },
  storage: { stem: 'bucket', service: 's3', cfnTypes: ['AWS::S3::Bucket'], expected: 'an S3 bucket' },
};

type Names = Pick<Described, 'name' | 'id'>;

/** The name, ARN, account and region of a construct made elsewhere in the app: an L2, an imported L2 or an L1. */
export function describe(construct: IConstruct, { name: type, builtIn }: WantedType): Described {
  const refuse = (problem: string, fix: string): never => {
    const message = `the construct ${quote(construct.node.path)} ${problem}`;
    throw PermissionsError.of({ code: 'invalid-reference', message, fix }, { path: construct.node.path });
  };
  if (type === 'vault') {
    refuse(
      'cannot be a vault: on AWS a vault is all the secrets whose names share a prefix, not a resource',
      'Give the "name" that comes before the "/" in the names of its secrets.',
    );
  }
  const key = type.includes('alias') ? undefined : targetKeyOf(construct);
  if (key) return describe(key, { name: type, builtIn });
  const shape = builtIn ? own(SHAPES, type) : undefined;
  const inStack = construct.node.scopes.some((scope) => Stack.isStack(scope));
  const ofApp = builtIn ? own(APP_TYPES, type) : undefined;
  const read = (): Names | undefined =>
    shape
      ? byShape(construct, shape)
      : ofApp
        ? namesOfAppType(construct, l1Behind(construct), ofApp)
        : byConvention(construct);
  const expected = (shape ?? ofApp)?.expected;
  const names =
    (inStack ? read() : undefined) ??
    (expected
      ? refuse(
          `is not ${expected} of the AWS CDK, as a ${quote(type)} must be`,
          'Pass such a construct, or give its "name" or "id".',
        )
      : refuse('has no property that is clearly its own ARN', 'Give its ARN as "id".'));
  const { account, region } = (construct as Partial<Pick<Stack, 'env'>>).env ?? Stack.of(construct);
  const host = Stack.of(construct);
  const isEncrypted = shape ?? (ofApp && (type === 'secret' || type === 'topic'));
  const keyArn = isEncrypted ? keyArnOf(construct, l1Behind(construct)) : undefined;
  // The ARN of an imported bucket or role has no account or region, so those of its CDK stack are used.
  return defined({ ...names, owner: account || host.account, region: region || host.region, keyArn });
}

function l1Behind(construct: IConstruct): CfnResource | undefined {
  return [construct, construct.node.defaultChild].find((one) => one && CfnResource.isCfnResource(one)) as CfnResource;
}

function textOf(construct: IConstruct, property: string): string | undefined {
  const value = (construct as unknown as Record<string, unknown>)[property];
  return typeof value === 'string' ? value : undefined;
}

function byShape(construct: IConstruct, { stem, named = `${stem}Name`, service, cfnTypes }: Shape): Names | undefined {
  const l1 = l1Behind(construct);
  if (l1 && !cfnTypes.includes(l1.cfnResourceType)) return undefined;
  if (l1 === construct) {
    // A reference to an alias or a version is its ARN.
    if (/::(Alias|Version)$/.test(l1.cfnResourceType)) return { id: l1.ref };
    // A reference to a queue is its URL.
    const name = service === 'sqs' ? Token.asString(l1.getAtt('QueueName')) : l1.ref;
    return { name, id: Token.asString(l1.getAtt('Arn')) };
  }
  const [id, name] = [textOf(construct, `${stem}Arn`), textOf(construct, named)];
  if (id === undefined || name === undefined) return undefined;
  const serviceInArn = /^arn:[^:]+:([a-z0-9-]+):/.exec(id)?.[1];
  if (serviceInArn !== undefined && serviceInArn !== service) return undefined;
  // The name of a function that was imported by the ARN of an alias lacks the alias.
  return { name: /^arn:.*:function:(.+)/.exec(id)?.[1] ?? name, id };
}

/** The names of a construct's properties, including the getters of its classes. */
function propertiesOf(construct: IConstruct): string[] {
  const names = new Set<string>();
  for (let level: object | null = construct; level; level = Object.getPrototypeOf(level) as object | null) {
    for (const name of Object.getOwnPropertyNames(level)) names.add(name);
  }
  return [...names];
}

/**
 * For a type of the user's own: the construct's ARN, if the CDK's naming conventions tell it apart from the ARNs of
 * things that it only uses, such as its role.
 */
function byConvention(construct: IConstruct): Names | undefined {
  const l1 = l1Behind(construct);
  const kind = l1?.cfnResourceType.split('::').pop() ?? '';
  const properties = propertiesOf(construct);
  const arns = properties.filter((name) => /^[a-z].*Arn$/.test(name));
  if (l1 === construct) {
    const id = textOf(l1, 'attrArn') ?? textOf(l1, `attr${kind}Arn`) ?? (kind === 'Secret' ? l1.ref : undefined);
    return id === undefined ? undefined : { id };
  }
  // A secret that was imported by name has an ARN without its random suffix, which no request matches.
  if (arns.includes('secretFullArn')) {
    const id = textOf(construct, 'secretFullArn');
    return id === undefined ? undefined : { id };
  }
  const ownKind = arns.filter((name) => name.toLowerCase() === `${kind}arn`.toLowerCase());
  const withRef = arns.filter((name) => properties.includes(name.replace(/Arn$/, 'Ref')));
  const [property] = [ownKind, withRef, arns].find((candidates) => candidates.length === 1) ?? [];
  const id = property && textOf(construct, property);
  if (!id) return undefined;
  const stem = property.slice(0, -'Arn'.length);
  return { id, name: textOf(construct, `${stem}Name`) ?? textOf(construct, `${stem}Id`) };
}
