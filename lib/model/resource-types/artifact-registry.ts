import type { ArtifactRegistryOptions } from '../plan/options';
import type { BuiltInType } from './built-in-type';
import { armId, AZURE_TAGS, GCP_PROJECT, onProject, regionalArn, requestsOn } from './cloud-ids';
import { dataOptions } from './common-options';
import { LIVE_STACK_TARGET } from './live-stack-target';

const REGISTRIES = 'Microsoft.ContainerRegistry/registries';

/** A store of container images. */
export const artifactRegistry: BuiltInType<ArtifactRegistryOptions> = {
  name: 'artifact-registry',
  description: 'An ECR repository, a Docker repository in Artifact Registry, or an Azure container registry',
  options: dataOptions,
  names: { aws: { maxLength: 256 }, gcp: { maxLength: 63 }, azure: { maxLength: 50, hyphens: false } },
  platforms: {
    aws: {
      cloudId: regionalArn('ecr', 'repository/${resourceName}'),
      variables: { registryUri: '${awsAccountId}.dkr.ecr.${awsRegion}.${awsUrlSuffix}/${resourceName}' },
      // The verbs leave out ecr:GetAuthorizationToken, since the ECR API can pull and push images without a token.
      verbs: {
        pull: ['ecr:BatchGetImage', 'ecr:GetDownloadUrlForLayer'],
        push: ['ecr:InitiateLayerUpload', 'ecr:UploadLayerPart', 'ecr:CompleteLayerUpload', 'ecr:PutImage'],
        view: ['ecr:DescribeRepositories'],
        manage: ['ecr:PutImageTagMutability'],
        provision: ['ecr:CreateRepository', 'ecr:DeleteRepository'],
      },
      targets: [
        ...requestsOn('*', [
          'ecr:GetAuthorizationToken',
          'ecr:*AccountSetting',
          'ecr:*PullThroughCacheRule*',
          'ecr:*PullTimeUpdateExclusion*',
          'ecr:*Registry*',
          'ecr:*RepositoryCreationTemplate*',
          'ecr:*SigningConfiguration',
          'ecr:PutReplicationConfiguration',
        ]),
        LIVE_STACK_TARGET,
      ],
    },
    gcp: {
      cloudId: `${GCP_PROJECT}/locations/\${region}/repositories/\${resourceName}`,
      variables: { registryUri: '${region}-docker.pkg.dev/${projectName}/${resourceName}' },
      verbs: {
        pull: ['artifactregistry.repositories.downloadArtifacts'],
        push: ['artifactregistry.repositories.uploadArtifacts'],
        view: ['artifactregistry.repositories.get'],
        manage: ['artifactregistry.repositories.update'],
        provision: [...onProject('artifactregistry.repositories.create'), 'artifactregistry.repositories.delete'],
      },
      targets: onProject(
        'artifactregistry.repositories.create',
        'artifactregistry.repositories.list',
        'artifactregistry.locations.*',
      ),
    },
    azure: {
      cloudId: armId(REGISTRIES),
      variables: { registryUri: '${resourceName}.azurecr.io' },
      // These are the operations of the classic permission mode, in which the library creates registries. The built-in
      // sets grant the operations of both modes.
      verbs: {
        pull: [`${REGISTRIES}/pull/read`],
        push: [`${REGISTRIES}/push/write`],
        view: [`${REGISTRIES}/read`],
        manage: [`${REGISTRIES}/read`, AZURE_TAGS],
        provision: [`${REGISTRIES}/write`, `${REGISTRIES}/delete`],
      },
    },
  },
};
