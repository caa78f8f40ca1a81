import type { BuiltInType } from './built-in-type';
import { armId, GCP_PROJECT, onProject, regionalArn } from './cloud-ids';

const APPS = 'Microsoft.App/containerApps';

/** A task's ARN names its cluster but not its service. ECS puts the service in a tag, which no caller can set. */
const IN_TASK = {
  resource: '${tasksArn}',
  context: { 'aws:ResourceTag/aws:ecs:serviceName': '${resourceName}', 'ecs:cluster': '${clusterArn}' },
};

/** A service that keeps containers running. */
export const container: BuiltInType = {
  name: 'container',
  description: 'An ECS service, a Cloud Run service or a Container App',
  options: () => ({}),
  platforms: {
    aws: {
      cloudId: regionalArn('ecs', 'service/${clusterName}/${resourceName}'),
      variables: {
        clusterArn: regionalArn('ecs', 'cluster/${clusterName}'),
        tasksArn: regionalArn('ecs', 'task/${clusterName}/*'),
      },
      verbs: {
        view: ['ecs:DescribeServices'],
        manage: ['ecs:UpdateService'],
        exec: [{ action: 'ecs:ExecuteCommand', ...IN_TASK }],
      },
      targets: ['ecs:DescribeTasks', 'ecs:ExecuteCommand', 'ecs:StopTask'].map((action) => ({ action, ...IN_TASK })),
    },
    gcp: {
      cloudId: `${GCP_PROJECT}/locations/\${region}/services/\${resourceName}`,
      verbs: { view: ['run.services.get'], manage: ['run.services.update'], exec: ['run.services.sshRoot'] },
      targets: onProject('run.services.create', 'run.services.list', 'run.operations.*'),
    },
    azure: {
      cloudId: armId(APPS),
      verbs: { view: [`${APPS}/read`], manage: [`${APPS}/write`], exec: [`${APPS}/exec/action`] },
    },
  },
};
