import type { FunctionOptions } from '../plan/options';
import type { BuiltInType } from './built-in-type';
import { checkFunction } from './function-checks';
import { LIVE_STACK_TARGET } from './live-stack-target';
import { functionTriggers } from './wiring-options';
import { armId, GCP_PROJECT, regionalArn } from './cloud-ids';

const LAMBDA = 'lambda.amazonaws.com';
const LOG_GROUP = regionalArn('logs', 'log-group:/aws/lambda/${resourceName}');
const APPS = 'Microsoft.App/containerApps';

/** A container that answers requests. */
export const functionType: BuiltInType<FunctionOptions> = {
  name: 'function',
  description: 'A Lambda function from an image, a Cloud Run service or a Container App',
  compute: { awsService: LAMBDA },
  options: (z) => ({
    memoryMb: z.number().int().positive().default(512),
    timeoutSeconds: z.number().int().positive().optional(),
    ingress: z.enum(['private', 'public']).default('private'),
    port: z.number().int().min(1).max(65_535).default(8080),
    ...functionTriggers(z),
  }),
  names: { aws: { maxLength: 64 }, gcp: { maxLength: 49 }, azure: { maxLength: 32 } },
  platforms: {
    aws: {
      cloudId: regionalArn('lambda', 'function:${resourceName}'),
      verbs: {
        invoke: ['lambda:InvokeFunction'],
        view: ['lambda:GetFunctionConfiguration'],
        manage: ['lambda:UpdateFunctionCode', 'lambda:UpdateFunctionConfiguration'],
        provision: ['lambda:CreateFunction', 'lambda:DeleteFunction'],
      },
      targets: [
        ...[
          'ecr:GetAuthorizationToken',
          'lambda:ListFunctions',
          'logs:DescribeIndexPolicies',
          'logs:DescribeLogGroups',
          'logs:DescribeResourcePolicies',
        ].map((action) => ({ action, resource: '*' })),
        ...['logs:CreateLogStream', 'logs:DeleteLogStream', 'logs:GetLogEvents', 'logs:PutLogEvents'].map((action) => ({
          action,
          resource: `${LOG_GROUP}:log-stream:*`,
        })),
        { action: 'logs:*', resource: LOG_GROUP },
        { action: 'iam:PassRole', resource: '${identityId}', context: { 'iam:PassedToService': LAMBDA } },
        { action: 'ecr:*', resource: '${imageRepository}' },
        LIVE_STACK_TARGET,
      ],
    },
    gcp: {
      cloudId: `${GCP_PROJECT}/locations/\${region}/services/\${resourceName}`,
      verbs: {
        invoke: ['run.routes.invoke'],
        view: ['run.services.get'],
        manage: ['run.services.update'],
        provision: [{ action: 'run.services.create', resource: GCP_PROJECT }, 'run.services.delete'],
      },
      targets: [
        ...['run.services.create', 'run.services.list', 'run.operations.*', 'logging.*'].map((action) => ({
          action,
          resource: GCP_PROJECT,
        })),
        { action: 'iam.serviceAccounts.*', resource: '${identityId}' },
        { action: 'artifactregistry.*', resource: '${imageRepository}' },
      ],
    },
    azure: {
      cloudId: armId(APPS),
      verbs: {
        view: [`${APPS}/read`],
        manage: [`${APPS}/write`],
        provision: [`${APPS}/write`, `${APPS}/delete`],
      },
      ungoverned: {
        invoke:
          "the app's ingress decides: every app and job in the stack's environment can call a private one, and anyone a public one",
      },
      targets: [
        { action: 'Microsoft.App/managedEnvironments/*', resource: '${containerAppEnvironmentId}' },
        { action: 'Microsoft.ManagedIdentity/*', resource: '${identityId}' },
        { action: 'Microsoft.ContainerRegistry/*', resource: '${imageRepository}' },
      ],
    },
  },
  check: checkFunction,
};
