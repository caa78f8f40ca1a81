// Warns when the app adds to the live part something that the manager may not deploy. The manager's rights are derived
// from the library's own resources only.
import { CfnResource } from 'aws-cdk-lib/core';
import { findAcknowledgement } from '../../../model/declarations/acknowledged';
import { defined, isRecord, own } from '../../../model/basics/collections';
import { type Diagnostic, quote, quoteList } from '../../../model/basics/diagnostics';
import type { Plan } from '../../../model/plan/plan';
import { matchesAwsAction } from '../../../model/basics/wildcard';
import type { Context } from '../context';
import { templateOf } from '../order/creation-graph';
import { membersOf } from '../host';

/** In `CALLS`, the key of the actions that create the resource itself. */
const ITSELF = '';

/** For each type, the actions that CloudFormation calls to create it, and those that a property adds. */
const CALLS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'AWS::DynamoDB::Table': {
    [ITSELF]: 'dynamodb:CreateTable',
    ContributorInsightsSpecification: 'dynamodb:UpdateContributorInsights',
    KinesisStreamSpecification: 'dynamodb:EnableKinesisStreamingDestination',
    ResourcePolicy: 'dynamodb:PutResourcePolicy',
    TimeToLiveSpecification: 'dynamodb:UpdateTimeToLive',
  },
  'AWS::ECR::Repository': {
    [ITSELF]: 'ecr:CreateRepository',
    LifecyclePolicy: 'ecr:PutLifecyclePolicy',
    RepositoryPolicyText: 'ecr:SetRepositoryPolicy',
  },
  'AWS::Lambda::Alias': { [ITSELF]: 'lambda:CreateAlias' },
  'AWS::Lambda::EventInvokeConfig': { [ITSELF]: 'lambda:PutFunctionEventInvokeConfig' },
  'AWS::Lambda::EventSourceMapping': { [ITSELF]: 'lambda:CreateEventSourceMapping lambda:GetEventSourceMapping' },
  'AWS::Lambda::Function': {
    [ITSELF]: 'lambda:CreateFunction',
    CodeSigningConfigArn: 'lambda:GetCodeSigningConfig',
    KmsKeyArn: 'kms:Encrypt',
    RecursiveLoop: 'lambda:PutFunctionRecursionConfig',
    ReservedConcurrentExecutions: 'lambda:PutFunctionConcurrency',
    VpcConfig: 'ec2:DescribeSecurityGroups ec2:DescribeSubnets ec2:DescribeVpcs',
  },
  'AWS::Lambda::Permission': { [ITSELF]: 'lambda:AddPermission' },
  'AWS::Lambda::Url': { [ITSELF]: 'lambda:CreateFunctionUrlConfig' },
  'AWS::Lambda::Version': { [ITSELF]: 'lambda:PublishVersion' },
  'AWS::Logs::MetricFilter': { [ITSELF]: 'logs:PutMetricFilter' },
  'AWS::Logs::SubscriptionFilter': { [ITSELF]: 'logs:PutSubscriptionFilter' },
  'AWS::S3::Bucket': {
    [ITSELF]: 's3:CreateBucket',
    AccelerateConfiguration: 's3:PutAccelerateConfiguration',
    AnalyticsConfigurations: 's3:PutAnalyticsConfiguration',
    CorsConfiguration: 's3:PutBucketCORS',
    IntelligentTieringConfigurations: 's3:PutIntelligentTieringConfiguration',
    InventoryConfigurations: 's3:PutInventoryConfiguration',
    LifecycleConfiguration: 's3:PutLifecycleConfiguration',
    LoggingConfiguration: 's3:PutBucketLogging',
    MetricsConfigurations: 's3:PutMetricsConfiguration',
    NotificationConfiguration: 's3:PutBucketNotification',
    ObjectLockConfiguration: 's3:PutBucketObjectLockConfiguration',
    ReplicationConfiguration: 's3:PutReplicationConfiguration',
    WebsiteConfiguration: 's3:PutBucketWebsite',
  },
  'AWS::S3::BucketPolicy': { [ITSELF]: 's3:PutBucketPolicy' },
  'AWS::IAM::Policy': { [ITSELF]: 'iam:PutRolePolicy' },
  'AWS::IAM::ManagedPolicy': { [ITSELF]: 'iam:CreatePolicy' },
  'AWS::IAM::Role': { [ITSELF]: 'iam:CreateRole' },
  'AWS::Events::Rule': { [ITSELF]: 'events:PutRule', Targets: 'events:PutTargets' },
  'AWS::CloudWatch::Alarm': { [ITSELF]: 'cloudwatch:PutMetricAlarm' },
  'AWS::KMS::Key': { [ITSELF]: 'kms:CreateKey' },
  'AWS::SNS::Subscription': { [ITSELF]: 'sns:Subscribe' },
  'AWS::SNS::Topic': { [ITSELF]: 'sns:CreateTopic' },
  'AWS::SQS::Queue': { [ITSELF]: 'sqs:CreateQueue' },
};

/** It resolves tokens, so it is for use just before the template is written. */
export function warnOfManagerRights(plan: Plan, context: Context): void {
  for (const found of missingManagerRights(plan, context))
    if (!findAcknowledgement(plan.acknowledgements, found)) context.warn(found);
}

/**
 * A warning for each resource or property of a live part that needs an action which none of the manager's policies
 * allows.
 */
function missingManagerRights(plan: Plan, { host, resources }: Context): Diagnostic[] {
  const role = plan.aws?.roles.find(({ profile }) =>
    plan.profiles.some((one) => one.management && one.name === profile),
  );
  if (plan.part !== 'live' || !plan.settings.manager || !role) return [];
  const allows = role.policies.flatMap(({ document }) => document.Statement).filter(({ Effect }) => Effect === 'Allow');
  const holds = (action: string): boolean =>
    allows.some(
      ({ Action, NotAction }) => (Action ?? NotAction ?? []).some((one) => matchesAwsAction(one, action)) === !!Action,
    );
  const made = new Set([...resources.values()].flatMap((one) => [...one.made]));

  return membersOf(host).flatMap((member) => {
    const calls = CfnResource.isCfnResource(member) && own(CALLS, member.cfnResourceType);
    const written = calls && templateOf(member, host);
    if (!written) return [];
    const given = Object.keys(defined(isRecord(written.Properties) ? written.Properties : {}));
    // The compiler has judged whether the manager can create the library's own resources.
    return [...(made.has(member) ? [] : [ITSELF]), ...given].flatMap((key) => {
      const lacking = (own(calls, key)?.split(' ') ?? []).filter((action) => !holds(action));
      if (lacking.length === 0) return [];
      const what = key === ITSELF ? `the ${member.cfnResourceType}` : `the ${key} of`;
      return {
        severity: 'warning' as const,
        code: 'manager-lacks-right',
        message: `the manager cannot deploy ${what} ${quote(member.node.path)}, since it lacks ${quoteList(lacking)}`,
        fix: 'Move it to the setup part, for example with the lifecycle "live-on-setup". Or add a set with those actions to the profile "management", beside "@derived", and deploy the setup again.',
        profile: role.profile,
        place: { path: member.node.path },
      };
    });
  });
}
