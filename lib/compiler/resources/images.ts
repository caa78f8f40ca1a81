import type { Declared, ResourceDeclaration } from '../../model/declarations/declarations';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import type { StackSettings } from '../../model/plan/plan';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { ComputeDeclaration } from '../../model/declarations/stack-schema';
import { parseEcrImage } from '../../model/clouds/ecr-images';
import { isDeferred } from '../../model/plan/deferred';
import { lowerCaseId } from '../../model/clouds/azure-ids';
import type { Target } from '../compilation';

/** The address of an image in a registry. An ECR repository holds one image; elsewhere `name` says which. */
export function imageIn(
  registry: Target,
  platform: PlatformName,
  tag: string,
  name = registry.planned.name.toLowerCase(),
): string {
  if (typeof tag !== 'string' || tag === '') {
    const message = `an image in ${quote(registry.planned.name)} cannot have the tag ${quote(tag)}`;
    throw PermissionsError.of({ code: 'invalid-value', message, fix: 'Give a tag or a digest.' });
  }
  const uri = registry.variables.registryUri;
  if (uri === undefined) {
    const message = `${quote(registry.planned.name)} is not a registry whose address is known`;
    throw PermissionsError.of({
      code: 'wrong-type',
      message,
      fix: 'Name a resource of the type "artifact-registry". If it is an existing registry, give its "name".',
    });
  }
  return `${platform === 'aws' ? uri : `${uri}/${name}`}${tag.startsWith('sha256:') ? '@' : ':'}${tag}`;
}

/** The image of a function or a build on this cloud. `find` looks up a resource, and reports one that is unknown. */
export function resolveImage(
  platform: PlatformName,
  { value }: Declared<ResourceDeclaration>,
  find: (name: string, path: string[]) => Target | undefined,
): string | undefined {
  const { image } = value.options as ComputeDeclaration;
  if (typeof image === 'string') return image;
  if ('registry' in image) {
    const registry = find(image.registry, ['image', 'registry']);
    return registry && imageIn(registry, platform, image.tag, image.name);
  }
  if (image[platform] !== undefined) return image[platform];
  const fix = `Add ${quote(platform)} under "image", or give one image for every cloud.`;
  throw PermissionsError.of({ code: 'missing-key', message: `there is no image for ${platform}`, fix });
}

/** The login server, if the image is in an Azure registry. */
export function azureRegistryServer(image: string): string | undefined {
  return /^[^/]+\.azurecr\.(io|cn|us)(?=\/)/i.exec(image)?.[0];
}

/** What the addresses of all images in one registry share, whichever endpoint or case they are written in. */
export function registryKey(address: string, platform: PlatformName): string {
  if (platform === 'gcp') return address.split('/', 3).join('/');
  if (platform === 'azure') return lowerCaseId(address.split('/')[0]);
  const ecr = parseEcrImage(address);
  return ecr ? `${ecr.account}/${ecr.region}/${ecr.repository}` : address.replace(/[:@].*/, '');
}

/**
 * The id of the undeclared repository that contains an image, if the address reveals it and the stack can grant on it.
 */
export function repositoryOf(image: string, { platform, variables }: StackSettings): string | undefined {
  if (platform === 'aws') {
    const ecr = parseEcrImage(image);
    // Without a tag after it, a token in the repository's name may hold the tag too.
    if (!ecr || (isDeferred(ecr.repository) && image.endsWith(`/${ecr.repository}`))) return undefined;
    return `arn:${variables.awsPartition}:ecr:${ecr.region}:${ecr.account}:repository/${ecr.repository}`;
  }
  const found = platform === 'gcp' ? /^([^/]+)-docker\.pkg\.dev\/([^/]+)\/([^/]+)\//.exec(image) : null;
  // A project's custom role cannot be granted in another project, and the customer could not bind it there anyway.
  return found && found[2] === variables.projectName
    ? `projects/${found[2]}/locations/${found[1]}/repositories/${found[3]}`
    : undefined;
}
