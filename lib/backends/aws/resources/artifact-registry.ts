import { Repository } from 'aws-cdk-lib/aws-ecr';
import type { Construct } from 'constructs';
import type { ArtifactRegistryOptions } from '../../../model/plan/options';
import type { PlannedResource } from '../../../model/plan/plan';
import { type Context, removalPolicyOf } from '../context';

/** A private repository that scans what is pushed to it. ECR always encrypts. */
export function create(scope: Construct, resource: PlannedResource, { values, settings }: Context): Repository {
  const options = resource.options as ArtifactRegistryOptions;
  return new Repository(scope, 'Repository', {
    repositoryName: values.resolve(resource.physicalName),
    imageScanOnPush: true,
    removalPolicy: removalPolicyOf(options, settings),
    // Otherwise a repository that holds an image refuses to go.
    emptyOnDelete: options.removalPolicy === 'destroy' || undefined,
  });
}
