import type { BuiltInType } from './built-in-type';
import { artifactRegistry } from './artifact-registry';
import { build } from './build';
import { container } from './container';
import { functionType } from './function';
import { key } from './key';
import { kv } from './kv';
import { model } from './model';
import { postgres } from './postgres';
import { queue } from './queue';
import { secret } from './secret';
import { serviceAccount } from './service-account';
import { storage } from './storage';
import { topic } from './topic';
import { vault } from './vault';

const TYPES: BuiltInType[] = [storage, functionType, artifactRegistry, build, queue, kv, vault, key, serviceAccount];

/** The types that the library only grants on. The app creates such resources itself. */
const ONLY_EXISTING: BuiltInType[] = [secret, topic, postgres, container, model];

/** The library's types, by name. */
export const BUILT_IN_TYPES: ReadonlyMap<string, BuiltInType> = new Map(
  [...TYPES, ...ONLY_EXISTING].map((type) => [type.name, type]),
);
