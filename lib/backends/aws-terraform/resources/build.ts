import { sortBy } from '../../../model/basics/collections';
import type { BuildOptions } from '../../../model/plan/options';
import { codeBuildTimeoutMinutes } from '../../../model/resource-types/build-checks';
import { buildImageKind } from '../../settings/aws';
import { unlessEmpty } from '../../terraform';
import type { Create } from '../context';
import { createLogGroup } from './log-group';

/** A CodeBuild project without a source, which runs the commands in the image. */
export const createBuild: Create = (add, resource, context) => {
  const { image, environment, commands, timeoutSeconds } = resource.options as BuildOptions;
  const kind = buildImageKind(image);
  const variables = sortBy(Object.entries(environment), ([name]) => name).map(([name, value]) => ({ name, value }));
  const logGroup = createLogGroup(add, `/aws/codebuild/${resource.physicalName}`);
  const project = add('Resource', 'aws_codebuild_project', {
    name: resource.physicalName,
    service_role: context.roleOf(resource),
    build_timeout: codeBuildTimeoutMinutes(timeoutSeconds),
    source: {
      type: 'NO_SOURCE',
      buildspec: add.json('buildspec', { version: '0.2', phases: { build: { commands } } }),
    },
    artifacts: { type: 'NO_ARTIFACTS' },
    environment: {
      type: kind === 'codebuild-arm' ? 'ARM_CONTAINER' : 'LINUX_CONTAINER',
      compute_type: 'BUILD_GENERAL1_SMALL',
      image,
      image_pull_credentials_type: kind === 'other' ? 'SERVICE_ROLE' : 'CODEBUILD',
      environment_variable: unlessEmpty(variables),
    },
    logs_config: { cloudwatch_logs: { group_name: logGroup.get('name') } },
  });
  return [project, logGroup];
};
