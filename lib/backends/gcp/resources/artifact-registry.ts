import type { ArtifactRegistryOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';

/** A Docker repository. Deleting one deletes its images, and the provider has no guard against that. */
export const createArtifactRegistry: Create = (add, { physicalName, options }, { project, region }) => [
  add(
    'Resource',
    'google_artifact_registry_repository',
    { project, location: region, repository_id: physicalName, format: 'DOCKER' },
    { lifecycle: removalLifecycle((options as ArtifactRegistryOptions).removalPolicy) },
  ),
];
