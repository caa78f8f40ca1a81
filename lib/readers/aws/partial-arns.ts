// The ARN of a resource whose type is in no table. At most its service, region and account are known.
import { own } from '../../model/basics/collections';
import { type Environment, PARTITION } from './arns';

/** The services whose ARNs always have a region and an account. */
const REGIONAL = `access-analyzer acm acm-pca airflow amplify aoss app-integrations appconfig appflow
  application-autoscaling appmesh apprunner appstream appsync aps athena autoscaling backup batch cassandra cloud9
  cloudformation cloudhsm cloudtrail codeartifact codebuild codecommit codeconnections codedeploy codepipeline
  codestar-connections codestar-notifications cognito-identity cognito-idp comprehend config databrew datapipeline
  datasync datazone dax dlm dms ds dsql ecr ecs elasticfilesystem elasticloadbalancing elasticmapreduce emr-containers
  emr-serverless es firehose fis fsx geo glue grafana greengrass imagebuilder iot iotanalytics iotsitewise ivs kafka
  kafkaconnect kendra kinesis kinesisanalytics kinesisvideo kms lambda lex lightsail logs macie2 medialive
  mobiletargeting mq neptune-graph network-firewall oam omics pipes qldb redshift redshift-serverless rekognition
  resource-groups rolesanywhere route53resolver rum s3express s3tables s3vectors sagemaker scheduler schemas
  secretsmanager securityhub servicediscovery signer sns sqs ssm states storagegateway synthetics timestream transfer
  vpc-lattice waf-regional wafv2 workspaces xray`.split(/\s+/);

/** The services of which some ARNs have no region or no account. */
const OTHERS = `apigateway bedrock bedrock-agentcore budgets ce chatbot cloudfront cloudwatch connect directconnect
  dynamodb ec2 eks elasticache elasticbeanstalk events gamelift globalaccelerator guardduty iam identitystore memorydb
  networkmanager organizations quicksight ram rds route53 s3 ses shield sso verifiedpermissions waf`.split(/\s+/);

/** The service in an ARN, by what CloudFormation or Terraform call it, in lower case and without `-`, `_` or `v2`. */
// prettier-ignore
const SERVICES: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...REGIONAL, ...OTHERS].map((service) => [service.replaceAll('-', ''), service])),
  alb: 'elasticloadbalancing', amazonmq: 'mq', appautoscaling: 'application-autoscaling', bedrockagent: 'bedrock',
  certificatemanager: 'acm', cloudwatchevent: 'events', cloudwatchlog: 'logs', cognito: 'cognito-idp',
  cognitoidentitypool: 'cognito-identity', db: 'rds', directoryservice: 'ds', docdb: 'rds', ebs: 'ec2',
  efs: 'elasticfilesystem', eip: 'ec2', elb: 'elasticloadbalancing', emr: 'elasticmapreduce', eventschemas: 'schemas',
  internetgateway: 'ec2', keyspaces: 'cassandra', lb: 'elasticloadbalancing', location: 'geo', macie: 'macie2',
  msk: 'kafka', mwaa: 'airflow', natgateway: 'ec2', neptune: 'rds', opensearchserverless: 'aoss',
  opensearchservice: 'es', pinpoint: 'mobiletargeting', prometheus: 'aps', securitygroup: 'ec2', sfn: 'states',
  stepfunctions: 'states', subnet: 'ec2', vpc: 'ec2', ami: 'ec2', instance: 'ec2', keypair: 'ec2',
  networkinterface: 'ec2', routetable: 'ec2', vpn: 'ec2',
};

/** Types whose ARNs are of another service than their names say. */
const MISLEADING = /^(ecrpublic|emrwal|timestreaminflux|s3directorybucket|cloudwatchquery)/;

/** The service of a type, given as the words of its name, such as `Athena`, `WorkGroup`. Undefined if it is not known. */
export function serviceOfType(words: readonly string[]): string | undefined {
  const plain = words.map((word) => word.toLowerCase().replace(/(?<!waf)v2$/, ''));
  if (MISLEADING.test(plain.join(''))) return undefined;
  // The longest match wins: `cloudwatch_log_stream` belongs to `logs`, not to `cloudwatch`.
  return plain.map((_, at) => own(SERVICES, plain.slice(0, plain.length - at).join(''))).find(Boolean);
}

/** `rest` is a placeholder for all that is not known. */
export function partialArn(service: string | undefined, { account, region }: Environment, rest: string): string {
  if (service === undefined) return `arn:${PARTITION}:${rest}`;
  return `arn:${PARTITION}:${service}:${REGIONAL.includes(service) ? `${region}:${account}:` : ''}${rest}`;
}

/** Whether a service generates the ids of its resources. In any other service, an id may be a name or an ARN. */
export function makesUpIds(service: string | undefined): boolean {
  return ['apigateway', 'cloudfront', 'ec2', 'organizations'].includes(service ?? '');
}
