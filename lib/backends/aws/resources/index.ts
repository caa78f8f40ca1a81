import type { ResourceMaker } from '../context';
import { onDemand } from '../on-demand';

/** How each resource type is created. */
export const CREATE: Readonly<Record<string, () => ResourceMaker>> = {
  'artifact-registry': onDemand.artifactRegistry,
  build: onDemand.build,
  function: onDemand.function,
  key: onDemand.key,
  kv: onDemand.kv,
  queue: onDemand.queue,
  storage: onDemand.storage,
  vault: onDemand.vault,
};
