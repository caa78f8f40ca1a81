import type { Construct } from 'constructs';
import { imageIn } from '../compiler/resources/images';
import { OwnedResource, type DataResourceProps } from './owned-resource';

/** Options of an `ArtifactRegistry`. */
export interface ArtifactRegistryProps extends DataResourceProps {}

/** A private registry of container images: an ECR repository, an Artifact Registry repository or an Azure registry. */
export class ArtifactRegistry extends OwnedResource {
  public constructor(scope: Construct, id: string, props: ArtifactRegistryProps = {}) {
    super(scope, id, 'artifact-registry', props);
  }

  /**
   * The address of an image in this registry, to use as the `image` of a function or a build.
   *
   * @param tag a tag, or a digest that starts with `sha256:`
   * @param name the image's name on GCP and Azure, by default this construct's id; on AWS the repository is the name
   */
  public image(tag: string, name?: string): string {
    return this._state.toApp(imageIn(this._target(), this._state.settings.platform, tag, name));
  }
}
