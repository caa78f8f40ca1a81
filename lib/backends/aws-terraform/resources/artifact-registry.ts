import type { ArtifactRegistryOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';

/** A private repository that scans what is pushed to it. ECR always encrypts. */
export const createArtifactRegistry: Create = (add, { physicalName, options }) => {
  const { removalPolicy } = options as ArtifactRegistryOptions;
  const repository = {
    name: physicalName,
    image_scanning_configuration: { scan_on_push: true },
    // Otherwise a repository that holds an image refuses to go.
    force_delete: removalPolicy === 'destroy',
  };
  return [add('Resource', 'aws_ecr_repository', repository, { lifecycle: removalLifecycle(removalPolicy) })];
};
