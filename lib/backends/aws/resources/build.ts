import {
  BuildSpec,
  ComputeType,
  type IBuildImage,
  LinuxArmBuildImage,
  LinuxBuildImage,
  Project,
} from 'aws-cdk-lib/aws-codebuild';
import type { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import { Duration } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';
import { mapValues } from '../../../model/basics/collections';
import type { BuildOptions } from '../../../model/plan/options';
import type { PlannedResource } from '../../../model/plan/plan';
import { codeBuildTimeoutMinutes } from '../../../model/resource-types/build-checks';
import { buildImageKind } from '../../settings/aws';
import { type Context, l1Of, roleFor } from '../context';
import { createLogGroup } from './log-group';

/**
 * The CDK's `Project` grants its role access to logs and report groups as it is constructed. Nobody declared that, so
 * this subclass drops those grants and keeps any that the app makes later.
 */
class UngrantedProject extends Project {
  // A field is set only after the base class's constructor has run.
  private readonly constructed = true;

  public addToRolePolicy(statement: PolicyStatement): void {
    if (this.constructed) super.addToRolePolicy(statement);
  }
}

function buildImageOf(image: string): IBuildImage {
  const kind = buildImageKind(image);
  if (kind === 'other') return LinuxBuildImage.fromDockerRegistry(image);
  return (kind === 'codebuild-arm' ? LinuxArmBuildImage : LinuxBuildImage).fromCodeBuildImageId(image);
}

/** A CodeBuild project without a source, which runs the commands in the image. */
export function create(scope: Construct, resource: PlannedResource, context: Context): Project {
  const { values } = context;
  const options = resource.options as BuildOptions;
  const projectName = values.resolve(resource.physicalName);
  const project = new UngrantedProject(scope, 'Project', {
    projectName,
    role: roleFor(resource, context),
    environment: { buildImage: buildImageOf(values.resolve(options.image)), computeType: ComputeType.SMALL },
    environmentVariables: mapValues(options.environment, (value) => ({ value: values.resolve(value) })),
    buildSpec: BuildSpec.fromObject({
      version: '0.2',
      phases: { build: { commands: values.resolveAll(options.commands) } },
    }),
    timeout: Duration.minutes(codeBuildTimeoutMinutes(options.timeoutSeconds)),
  });
  // The log group has the name that CodeBuild uses by default. Passing it in the props would make the CDK grant access
  // to it.
  l1Of(project).node.addDependency(createLogGroup(scope, `/aws/codebuild/${projectName}`));
  return project;
}
