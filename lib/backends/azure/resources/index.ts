import type { Create } from '../context';
import { createArtifactRegistry } from './artifact-registry';
import { createBuild } from './build';
import { createFunction } from './function';
import { createKey } from './key';
import { createKv } from './kv';
import { createQueue } from './queue';
import { createStorage } from './storage';
import { createVault } from './vault';

/** How each resource type is created. */
export const CREATE: Readonly<Record<string, Create>> = {
  'artifact-registry': createArtifactRegistry,
  build: createBuild,
  function: createFunction,
  key: createKey,
  kv: createKv,
  queue: createQueue,
  storage: createStorage,
  vault: createVault,
};
