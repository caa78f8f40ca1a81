// The attributes that the aws provider works out from arguments.
import { own } from '../../../model/basics/collections';
import { PARTITION, queueUrl, rootOf, URL_SUFFIX } from '../../aws/arns';
import type { Instance } from '../configuration/instance';
import type { Value } from '../language/values';
import { arnAt, environmentFor, keyArn, kindOf, idOfOtherType, ownArn, physicalName, typeOf } from './arns';
import { policyDocument } from './policy-document';

type Attributes = Readonly<Record<string, (instance: Instance) => Value | undefined>>;

const account = (instance: Instance): string => environmentFor(instance).account;
const region = (instance: Instance): string => environmentFor(instance).region;
const url = (instance: Instance): string => queueUrl(environmentFor(instance), physicalName(instance));
const arnPart =
  (at: number) =>
  (instance: Instance): string | undefined =>
    instance.settings
      .text('arn')
      ?.split(':')
      .slice(at, at < 5 ? at + 1 : undefined)
      .join(':') || undefined;
const service = (instance: Instance): string => `${instance.text('service_name')}.amazonaws.com`;
const canonicalUser = (instance: Instance): string =>
  instance.workspace.evaluation.unknowns.make('', { label: `${account(instance)}.canonical_user` }, true);
const deployer = (instance: Instance): string =>
  `arn:${PARTITION}:iam::${account(instance)}:${instance.workspace.evaluation.unknowns.make('', { label: 'deployer' })}`;
const delivery = (instance: Instance): string => rootOf(instance.generated('account_id'));
const objectArn = (instance: Instance): string =>
  `${arnAt(instance, 'bucket', instance.text('bucket'))}/${instance.text('key')}`;
const secretArn = (instance: Instance): string => arnAt(instance, 'secret', instance.text('secret_id'), true);

const ATTRIBUTES: Readonly<Record<string, Attributes>> = {
  caller_identity: { account_id: account, id: account, arn: deployer },
  iam_session_context: { issuer_arn: (one) => one.text('arn') },
  canonical_user_id: { id: canonicalUser },
  partition: { partition: () => PARTITION, id: () => PARTITION, dns_suffix: () => URL_SUFFIX },
  region: { name: region, id: region },
  arn: { partition: arnPart(1), service: arnPart(2), region: arnPart(3), account: arnPart(4), resource: arnPart(5) },
  service_principal: { name: service },
  elb_service_account: { arn: delivery },
  iam_policy_document: { json: policyDocument, minified_json: policyDocument },
  iam_role: { path: () => '/' },
  sqs_queue: { url },
  ecr_repository: {
    repository_url: (one) => `${account(one)}.dkr.ecr.${region(one)}.${URL_SUFFIX}/${physicalName(one)}`,
    registry_id: account,
  },
  db_instance: { resource_id: physicalName },
  rds_cluster: { cluster_resource_id: (one) => (one.isData ? undefined : one.generated('cluster_resource_id')) },
  bedrock_foundation_model: { model_arn: ownArn },
  bedrock_provisioned_model_throughput: { provisioned_model_arn: ownArn },
  kms_key: { key_id: physicalName },
  kms_alias: { target_key_arn: (one) => keyArn(one, physicalName(one)) },
  lambda_function: { qualified_arn: (one) => `${ownArn(one)}:${one.generated('version')}` },
  lambda_alias: { arn: (one) => `${arnAt(one, 'function', one.text('function_name'))}:${one.text('name')}` },
  s3_object: { arn: objectArn },
  s3_bucket_object: { arn: objectArn },
  secretsmanager_secret_version: { arn: secretArn, secret_arn: secretArn },
  dynamodb_table: { stream_arn: (one) => `${ownArn(one)}/stream/${one.generated('stream_label')}` },
  api_gateway_rest_api: { execution_arn: ownArn },
  apigatewayv2_api: { execution_arn: ownArn },
  cloudfront_origin_access_identity: {
    iam_arn: (one) => `arn:${PARTITION}:iam::cloudfront:user/CloudFront Origin Access Identity ${one.generated('id')}`,
    s3_canonical_user_id: (one) => one.generated('s3_canonical_user_id'),
  },
  iam_service_linked_role: {
    arn: (one) =>
      `arn:${PARTITION}:iam::${account(one)}:role/aws-service-role/${one.text('aws_service_name')}/${one.generated('name')}`,
  },
};

export function awsAttribute(instance: Instance, path: string): Value | undefined {
  const special = own(own(ATTRIBUTES, kindOf(instance)), path);
  if (special) return special(instance);
  if (path === 'region') return region(instance);
  const type = typeOf(instance);
  if (!type && (instance.isData || !instance.type.startsWith('aws_'))) return undefined;
  if (path === 'arn') return ownArn(instance);
  if (type && path === (type.name ?? 'name') && type.id !== 'made') return physicalName(instance);
  if (path !== 'id') return undefined;
  // What configures a bucket has the bucket's name for its id.
  if (!type)
    return kindOf(instance).startsWith('s3_bucket_') ? instance.settings.text('bucket') : idOfOtherType(instance);
  return type.id === 'arn' ? ownArn(instance) : type.id === 'url' ? url(instance) : physicalName(instance);
}
