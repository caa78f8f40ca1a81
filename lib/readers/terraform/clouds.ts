import { getOrCreate } from '../../model/basics/collections';
import type { Contents, DeployedResource, Identity, Trigger, Unread } from '../../model/deployment/contents';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { Instance } from './configuration/instance';
import type { Value } from './language/values';
import { onDemand } from '../on-demand';

/** Something that may give access and was not read. It becomes an `Unread`, limited to what its arguments mention. */
export interface Doubt {
  readonly instance: Instance;
  /** See `Unread.reason`. */
  readonly reason: string;
  /** Where to look for mentions. @default - all its arguments */
  readonly within?: readonly Value[];
  /** It is of another provider, and concerns a cloud only if it mentions something there. */
  readonly isForeign?: boolean;
  /** Each of these that is given is used instead of the mentions. */
  readonly principals?: string[];
  readonly targets?: string[];
  readonly actions?: string[];
}

/** What was read of one cloud. */
export interface Found extends Omit<Contents, 'unread'> {
  readonly doubts: Doubt[];
  /** Unread entries whose principals and targets are known already. */
  readonly unread?: Unread[];
  /**
   * The instance behind each identity and resource, and its id. For a container that is its own id, not its account's.
   */
  readonly sources: Map<Identity | DeployedResource, { readonly instance?: Instance; readonly id?: string }>;
}

/** All that is known of one cloud's providers. */
export interface Cloud {
  readonly platform: PlatformName;
  /** Finds the cloud's principals in any text. It must have the `g` flag. */
  readonly principals: RegExp;
  /** Finds the cloud's resource ids in any text. It must have the `g` flag. */
  readonly ids: RegExp;
  /** See `Workspace.attribute`. */
  attribute(instance: Instance, path: string): Value | undefined;
  /** With `namesOnly` it may leave out the grants: see `ReadOptions`. */
  read(instances: readonly Instance[], namesOnly?: boolean): Found;
  triggersOf(instance: Instance): Trigger[];
}

/** Each is loaded on first use. */
const LOADERS: Readonly<Record<PlatformName, () => Cloud>> = {
  aws: () => onDemand.terraformAws().aws,
  gcp: () => onDemand.terraformGoogle().google,
  azure: () => onDemand.terraformAzure().azure,
};

const PLATFORMS = new Map<string, PlatformName>([
  ['aws', 'aws'],
  ['awscc', 'aws'],
  ['google', 'gcp'],
  ['googleworkspace', 'gcp'],
  ['azurerm', 'azure'],
  ['azuread', 'azure'],
  ['azapi', 'azure'],
]);

const loaded = new Map<PlatformName, Cloud>();

export function cloudFor(platform: PlatformName): Cloud {
  return getOrCreate(loaded, platform, LOADERS[platform]);
}

/** The cloud of a resource type or of a provider. */
export function platformOf(type: string): PlatformName | undefined {
  return PLATFORMS.get(type.split(/[_-]/, 1)[0]);
}

export function cloudOf(type: string): Cloud | undefined {
  const platform = platformOf(type);
  return platform && cloudFor(platform);
}
