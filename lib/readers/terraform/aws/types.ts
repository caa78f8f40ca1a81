// What the aws provider's types are, without `aws_`.
import type { AwsKind } from '../../aws/arns';

export interface AwsType {
  readonly kind: AwsKind;
  /** The argument that names it. `NAME_prefix` starts a name that is made up. @default "name" */
  readonly name?: string;
  /** What its `id` attribute is. `made` is an id that AWS makes up. @default "name" */
  readonly id?: 'arn' | 'made' | 'url';
  /** The argument that names what holds it. */
  readonly parent?: string;
  /** The path of the argument that names its key. */
  readonly key?: string;
  /** The path of the argument that names its image. */
  readonly image?: string;
  /** It is only referred to, and is nothing to ask about. */
  readonly unlisted?: boolean;
}

// prettier-ignore
export const TYPES: Readonly<Record<string, AwsType>> = {
  iam_role: { kind: 'role' },
  iam_user: { kind: 'user' },
  iam_group: { kind: 'group' },
  iam_policy: { kind: 'managedPolicy', id: 'arn', unlisted: true },
  iam_instance_profile: { kind: 'instanceProfile', unlisted: true },
  iam_openid_connect_provider: { kind: 'oidcProvider', name: 'url', id: 'arn', unlisted: true },
  iam_saml_provider: { kind: 'samlProvider', id: 'arn', unlisted: true },
  s3_bucket: { kind: 'bucket', name: 'bucket', key: 'server_side_encryption_configuration.rule.apply_server_side_encryption_by_default.kms_master_key_id' },
  dynamodb_table: { kind: 'table', key: 'server_side_encryption.kms_key_arn' },
  sqs_queue: { kind: 'queue', id: 'url', key: 'kms_master_key_id' },
  lambda_function: { kind: 'function', name: 'function_name', image: 'image_uri' },
  codebuild_project: { kind: 'project', id: 'arn', image: 'environment.image' },
  ecr_repository: { kind: 'repository' },
  api_gateway_rest_api: { kind: 'restApi', id: 'made' },
  apigatewayv2_api: { kind: 'restApi', id: 'made' },
  apprunner_service: { kind: 'appRunnerService', name: 'service_name', id: 'arn' },
  autoscaling_group: { kind: 'autoScalingGroup' },
  backup_vault: { kind: 'backupVault' },
  batch_job_definition: { kind: 'jobDefinition', id: 'arn' },
  bedrock_foundation_model: { kind: 'foundationModel', name: 'model_id' },
  bedrock_inference_profile: { kind: 'applicationInferenceProfile', id: 'made' },
  bedrock_provisioned_model_throughput: { kind: 'provisionedModel', name: 'provisioned_model_name', id: 'arn' },
  cloudformation_stack: { kind: 'stack', id: 'arn' },
  cloudfront_distribution: { kind: 'distribution', id: 'made' },
  cloudtrail: { kind: 'trail', id: 'arn' },
  cloudwatch_event_bus: { kind: 'eventBus' },
  cloudwatch_event_rule: { kind: 'eventRule', parent: 'event_bus_name' },
  cloudwatch_log_group: { kind: 'logGroup' },
  codeartifact_domain: { kind: 'codeArtifactDomain', name: 'domain', id: 'arn' },
  codeartifact_repository: { kind: 'codeArtifactRepository', name: 'repository', parent: 'domain', id: 'arn' },
  codecommit_repository: { kind: 'codeCommitRepository', name: 'repository_name' },
  codepipeline: { kind: 'pipeline' },
  cognito_user_pool: { kind: 'userPool', id: 'made' },
  db_instance: { kind: 'dbInstance', name: 'identifier', id: 'made' },
  ecs_cluster: { kind: 'ecsCluster', id: 'arn' },
  ecs_service: { kind: 'ecsService', parent: 'cluster', id: 'arn' },
  ecs_task_definition: { kind: 'taskDefinition', name: 'family' },
  efs_file_system: { kind: 'fileSystem', id: 'made' },
  eks_cluster: { kind: 'eksCluster' },
  elasticsearch_domain: { kind: 'searchDomain', name: 'domain_name', id: 'arn' },
  glue_crawler: { kind: 'glueCrawler' },
  glue_job: { kind: 'glueJob' },
  instance: { kind: 'instance', id: 'made' },
  kinesis_firehose_delivery_stream: { kind: 'deliveryStream', id: 'arn' },
  kinesis_stream: { kind: 'stream', id: 'arn', key: 'kms_key_id' },
  kms_alias: { kind: 'keyAlias', unlisted: true },
  kms_external_key: { kind: 'key', id: 'made' },
  kms_key: { kind: 'key', id: 'made' },
  kms_replica_key: { kind: 'key', id: 'made' },
  launch_configuration: { kind: 'launchConfiguration' },
  launch_template: { kind: 'launchTemplate', id: 'made' },
  opensearch_domain: { kind: 'searchDomain', name: 'domain_name', id: 'arn' },
  pipes_pipe: { kind: 'pipe' },
  rds_cluster: { kind: 'dbCluster', name: 'cluster_identifier' },
  s3_access_point: { kind: 'accessPoint', id: 'arn' },
  sagemaker_model: { kind: 'sageMakerModel' },
  sagemaker_notebook_instance: { kind: 'notebookInstance' },
  scheduler_schedule: { kind: 'schedule', parent: 'group_name' },
  secretsmanager_secret: { kind: 'secret', id: 'arn', key: 'kms_key_id' },
  sfn_state_machine: { kind: 'stateMachine', id: 'arn' },
  sns_topic: { kind: 'topic', id: 'arn', key: 'kms_master_key_id' },
  ssm_parameter: { kind: 'parameter', key: 'key_id' },
};

/** The argument with the policy, the policy's noun, the argument that names its resource, and that resource's kind. */
export type PolicyType = readonly [document: string, noun: string, on?: string, kind?: AwsKind];

const RESOURCE_POLICY = 'the resource policy';
const ON_ARN: PolicyType = ['policy', RESOURCE_POLICY, 'resource_arn'];

/** Where no argument names a resource, the policy is on the resource itself. */
export const RESOURCE_POLICIES: Readonly<Record<string, PolicyType>> = {
  iam_role: ['assume_role_policy', 'the trust policy'],
  s3_bucket: ['policy', 'the bucket policy'],
  s3_bucket_policy: ['policy', 'the bucket policy', 'bucket', 'bucket'],
  s3_access_point: ['policy', 'the access point policy'],
  s3control_access_point_policy: ['policy', 'the access point policy', 'access_point_arn'],
  sqs_queue: ['policy', 'the queue policy'],
  sqs_queue_policy: ['policy', 'the queue policy', 'queue_url', 'queue'],
  sns_topic: ['policy', 'the topic policy'],
  sns_topic_policy: ['policy', 'the topic policy', 'arn'],
  kms_key: ['policy', 'the key policy'],
  kms_external_key: ['policy', 'the key policy'],
  kms_replica_key: ['policy', 'the key policy'],
  kms_key_policy: ['policy', 'the key policy', 'key_id', 'key'],
  secretsmanager_secret: ['policy', "the secret's policy"],
  secretsmanager_secret_policy: ['policy', "the secret's policy", 'secret_arn'],
  ecr_repository_policy: ['policy', 'the repository policy', 'repository', 'repository'],
  dynamodb_resource_policy: ['policy', 'the table policy', 'resource_arn'],
  codebuild_resource_policy: ON_ARN,
  kinesis_resource_policy: ON_ARN,
  api_gateway_rest_api: ['policy', RESOURCE_POLICY],
  api_gateway_rest_api_policy: ['policy', RESOURCE_POLICY, 'rest_api_id', 'restApi'],
  backup_vault_policy: ['policy', 'the vault policy', 'backup_vault_name', 'backupVault'],
  cloudwatch_event_bus_policy: ['policy', 'the event bus policy', 'event_bus_name', 'eventBus'],
  codeartifact_domain_permissions_policy: ['policy_document', RESOURCE_POLICY, 'domain', 'codeArtifactDomain'],
  codeartifact_repository_permissions_policy: [
    'policy_document',
    RESOURCE_POLICY,
    'repository',
    'codeArtifactRepository',
  ],
  efs_file_system_policy: ['policy', 'the file system policy', 'file_system_id', 'fileSystem'],
  elasticsearch_domain: ['access_policies', 'the access policy'],
  elasticsearch_domain_policy: ['access_policies', 'the access policy', 'domain_name', 'searchDomain'],
  opensearch_domain: ['access_policies', 'the access policy'],
  opensearch_domain_policy: ['access_policies', 'the access policy', 'domain_name', 'searchDomain'],
};

type Holders = Readonly<Record<string, AwsKind>>;

/** The types with an inline `policy`, and the argument that names its holder. */
export const INLINE_POLICIES: Readonly<Record<string, Holders>> = {
  iam_role_policy: { role: 'role' },
  iam_user_policy: { user: 'user' },
  iam_group_policy: { group: 'group' },
};

/** The types that attach a `policy_arn`, or several `policy_arns`, and the arguments that name the holders. */
export const ATTACHMENTS: Readonly<Record<string, Holders>> = {
  iam_policy_attachment: { roles: 'role', users: 'user', groups: 'group' },
  iam_role_policy_attachment: { role: 'role' },
  iam_user_policy_attachment: { user: 'user' },
  iam_group_policy_attachment: { group: 'group' },
  iam_role_policy_attachments_exclusive: { role_name: 'role' },
  iam_user_policy_attachments_exclusive: { user_name: 'user' },
  iam_group_policy_attachments_exclusive: { group_name: 'group' },
};

const launchTemplate = (path: string): Holders => ({
  [`${path}.id`]: 'launchTemplate',
  [`${path}.name`]: 'launchTemplate',
});
const MIXED = 'mixed_instances_policy.launch_template.launch_template_specification.launch_template';

/** The path of each argument that leads to a role. Any other type acts as those of its arguments that `ROLE_ARGUMENT` matches. */
// prettier-ignore
export const RUNS_AS: Readonly<Record<string, Holders>> = {
  apprunner_service: { 'instance_configuration.instance_role_arn': 'role' },
  autoscaling_group: { launch_configuration: 'launchConfiguration', ...launchTemplate('launch_template'), [`${MIXED}_id`]: 'launchTemplate', [`${MIXED}_name`]: 'launchTemplate' },
  athena_workgroup: { 'configuration.execution_role': 'role' },
  batch_compute_environment: { 'compute_resources.instance_role': 'instanceProfile', service_role: 'role' },
  codebuild_project: { service_role: 'role', 'build_batch_config.service_role': 'role' },
  codepipeline: { role_arn: 'role', 'stage.action.role_arn': 'role' },
  ecs_service: { task_definition: 'taskDefinition' },
  ecs_task_definition: { task_role_arn: 'role', execution_role_arn: 'role' },
  eks_addon: { service_account_role_arn: 'role', 'pod_identity_association.role_arn': 'role' },
  eks_cluster: { role_arn: 'role', 'compute_config.node_role_arn': 'role' },
  emr_cluster: { 'ec2_attributes.instance_profile': 'instanceProfile', service_role: 'role' },
  iam_instance_profile: { role: 'role' },
  imagebuilder_infrastructure_configuration: { instance_profile_name: 'instanceProfile' },
  instance: { iam_instance_profile: 'instanceProfile', ...launchTemplate('launch_template') },
  kinesis_firehose_delivery_stream: { 'extended_s3_configuration.role_arn': 'role' },
  launch_configuration: { iam_instance_profile: 'instanceProfile' },
  launch_template: { 'iam_instance_profile.arn': 'instanceProfile', 'iam_instance_profile.name': 'instanceProfile' },
  sagemaker_domain: { 'default_user_settings.execution_role': 'role', 'default_space_settings.execution_role': 'role' },
  sagemaker_user_profile: { 'user_settings.execution_role': 'role' },
  scheduler_schedule: { 'target.role_arn': 'role' },
  spot_fleet_request: { 'launch_specification.iam_instance_profile': 'instanceProfile', 'launch_specification.iam_instance_profile_arn': 'instanceProfile', iam_fleet_role: 'role' },
  spot_instance_request: { iam_instance_profile: 'instanceProfile' },
  // These pass a role to their service for one task of its own. Changing them runs no code.
  s3_bucket_replication_configuration: {},
  sns_topic: {},
};

export const ROLE_ARGUMENT = /(^|_)role(_arn)?$/;

/** Types that only configure or connect other resources, and so cannot be asked about. */
export const SETTINGS =
  /^aws_(iam|s3|lambda|api_gateway|apigatewayv2|kms|dynamodb|ecr|sqs|sns|secretsmanager|cloudwatch_event)_|_(association|attachment|config(uration)?|entry|permissions?|policy|record|route|rule|subscription|tag|validation)$/;

/** Types whose names or arguments look like a grant, and which give no access through IAM. */
export const HARMLESS =
  /^aws_(iam_(access_key|account_\w+|\w+_policies_exclusive|user_(login_profile|ssh_key)|server_certificate|service_\w+|signing_certificate|virtual_mfa_device|security_token_\w+|\w+_provider|policy|instance_profile)|\w*network_acl\w*|waf\w*|memorydb_acl|vpc_endpoint\w*|organizations_policy\w*|(app)?autoscaling_policy|\w+_lifecycle_policy|cloudfront_\w+|ec2_\w+|ami_launch_permission|snapshot_create_volume_permission|opensearchserverless_security_policy|\w+_data_protection_policy|identitystore_\w+|ssoadmin_(?!account_assignment)\w+)$/;

/** Types with a policy inside a block. */
export const NESTED_POLICIES = /^aws_(fsx_s3_access_point_attachment|s3control_multi_region_access_point_policy)$/;

/** Types that deploy or run what is not in the configuration. */
export const OPAQUE: readonly (readonly [RegExp, string])[] = [
  [
    /^aws_(cloudformation_stack(_set|_instances|_set_instance)?|serverlessapplicationrepository_cloudformation_stack)$/,
    'a CloudFormation stack, whose template is not read',
  ],
  [/^aws_(servicecatalog_provisioned_product|cloudcontrolapi_resource)$/, 'a deployment whose content is not read'],
  [/^aws_lambda_invocation$/, 'a call to a function, whose code is not read'],
];

/** Grants that can concern only one service's actions. */
export const SERVICE_GRANTS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^aws_cloudwatch_event_permission$/, ['events:*']],
  [/^aws_cloudwatch_log_\w+_policy$/, ['logs:*']],
  [/^aws_eks_access_/, ['eks:*']],
  [/^aws_lakeformation_/, ['lakeformation:*', 'glue:*']],
  [/^aws_lambda_layer_version_permission$/, ['lambda:GetLayerVersion']],
  [/^aws_opensearchserverless_/, ['aoss:*']],
  [/^aws_(s3control|fsx_s3)_/, ['s3:*']],
];
