import { isRecord, mapValues } from '../model/basics/collections';
import { FRAMEWORK_TOKEN, isDeferred, mapPlaceholders, placeholder } from '../model/plan/deferred';
import { PermissionsError, quote } from '../model/basics/diagnostics';
import type { PermissionSet } from '../model/sets/permission-set';
import type { Variables } from '../model/sets/variables';
import { awsPolicy } from './aws-statement';
import type { Json } from '../model/basics/json';
import type { GeneratorOptions } from './options';
import { claimedType, GeneratorRequest } from './request';

function intrinsics({ set, options }: GeneratorRequest): Variables {
  const { logicalId } = options;
  const reference = logicalId && {
    // `Ref` gives the URL of a queue, but the name of every other type.
    resourceName: placeholder(claimedType(set) === 'queue' ? `${logicalId}.QueueName` : logicalId),
  };
  return {
    stackPrefix: placeholder('AWS::StackName'),
    awsPartition: placeholder('AWS::Partition'),
    awsAccountId: placeholder('AWS::AccountId'),
    awsRegion: placeholder('AWS::Region'),
    awsUrlSuffix: placeholder('AWS::URLSuffix'),
    ...reference,
  };
}

/** Turns a string with placeholders into `Fn::Sub`. Any other `${` is escaped, and a CDK token is passed as a value. */
function substitution(text: string): unknown {
  if (!isDeferred(text)) return text;
  const tokens: Record<string, string> = {};
  const pass = (token: string): string => {
    const name = `Value${Object.keys(tokens).length + 1}`;
    tokens[name] = token;
    return placeholder(name);
  };
  const template = mapPlaceholders(
    text,
    (name) => `\${${name}}`,
    (literal) =>
      mapPlaceholders(
        literal.replace(FRAMEWORK_TOKEN, pass),
        (name) => `\${${name}}`,
        (plain) => plain.replaceAll('${', '${!'),
      ),
  );
  return { 'Fn::Sub': Object.keys(tokens).length > 0 ? [template, tokens] : template };
}

function withIntrinsics(value: unknown): unknown {
  if (typeof value === 'string') return substitution(value);
  if (Array.isArray(value)) return value.map(withIntrinsics);
  if (!isRecord(value)) return value;
  return mapValues(value, (held, key) => {
    if (!isDeferred(key)) return withIntrinsics(held);
    const message = `the condition key ${quote(key)} is known only at deployment, and CloudFormation allows no intrinsic function in a key`;
    throw PermissionsError.of({ code: 'unsafe-value', message, fix: 'Give the variable a value in "variables".' });
  });
}

/** Turns a permission set into an IAM policy for a CloudFormation template. */
export class AwsCloudFormation {
  /**
   * The policy document of a set, with intrinsic functions.
   *
   * Unless `variables` gives them, `stackPrefix` is the CloudFormation stack's name, the account, region and partition
   * are that stack's, and `resourceName` is a reference to `logicalId`.
   */
  public static policy(set: PermissionSet, options: GeneratorOptions): Json {
    return withIntrinsics(awsPolicy(new GeneratorRequest('aws', set, options, intrinsics))) as Json;
  }

  private constructor() {}
}
