// Shared keys, and who holds them.
import { own } from '../../../model/basics/collections';
import type { AzurePermissions } from '../../../model/clouds/documents';
import { parseId } from '../../azure/ids';
import { sharedKeyPermissions } from '../../azure/keys';
import { Instance } from '../configuration/instance';
import { attempt } from '../language/context';
import { fingerprint } from '../language/values';
import { armId, created, kindOf, parentId } from './ids';
import { SHARED_KEYS } from './types';

const KEY_ATTRIBUTE = /access_key$|connection_string|^admin_password$|^(default_)?(primary|secondary)_key$/;

const OWNERS: Readonly<Record<string, string>> = {
  'microsoft.cognitiveservices': 'cognitive_account',
  'microsoft.storage': 'storage_account',
  'microsoft.servicebus': 'servicebus_namespace',
  'microsoft.eventhub': 'eventhub_namespace',
  'microsoft.containerregistry': 'container_registry',
};

export interface HeldKey {
  readonly scope: string;
  readonly permissions: AzurePermissions;
  readonly onlyIf?: string;
}

/** Whether a resource's shared keys are turned on. A string says what that depends on. */
export function sharedKeysOf(instance: Instance | undefined): boolean | string | undefined {
  const setting = instance && !instance.isData ? own(SHARED_KEYS, kindOf(instance)) : undefined;
  return setting && instance?.settings.flag(...setting);
}

/** What the key of a resource, or of an authorization rule, gives access to. */
function accessOfKey(owner: Instance): { scope: string; rights?: string[] } {
  const [, service, level] = /^(servicebus|eventhub)_(?:(\w+)_)?authorization_rule$/.exec(kindOf(owner)) ?? [];
  if (!service) return { scope: armId(owner) };
  const rights = ['listen', 'send', 'manage'].filter((right) => owner.isData || owner.settings.flag(right, false));
  if (level && level !== 'namespace') return { scope: parentId(owner, `${service}_${level}`, level), rights };
  const namespace = parentId(owner, `${service}_namespace`, 'namespace');
  return { scope: level ? namespace : `${namespace}/eventhubs/${owner.text('eventhub_name')}`, rights };
}

/** The resources whose keys went into some of an instance's arguments. A SAS token is taken for the key that signed it. */
function keyOwners(instance: Instance, seen = new Set([instance])): Instance[] {
  const { settings, source, workspace } = instance;
  const text = source.names
    .map((name) =>
      attempt(
        () => fingerprint(settings.value(name) ?? null),
        () => '',
      ),
    )
    .join();
  return workspace.evaluation.unknowns.originsIn(text).flatMap(({ owner, attribute = '' }) => {
    if (!(owner instanceof Instance) || seen.has(owner)) return [];
    if (attribute === 'sas') return keyOwners(owner, seen.add(owner));
    return KEY_ATTRIBUTE.test(attribute) && seen.add(owner) ? [owner] : [];
  });
}

/** The keys and connection strings in an instance's arguments, as far as they work. */
export function heldKeys(instance: Instance): HeldKey[] {
  return keyOwners(instance).flatMap((owner) => {
    const { scope, rights } = accessOfKey(owner);
    const permissions = sharedKeyPermissions(scope, rights);
    const { type = '', topId = '' } = parseId(scope);
    const works = permissions && sharedKeysOf(created(instance, OWNERS[type.split('/')[0]], topId));
    return permissions && works !== false
      ? [{ scope, permissions, onlyIf: typeof works === 'string' ? works : undefined }]
      : [];
  });
}
