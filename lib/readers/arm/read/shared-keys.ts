// Which resources receive a shared key from `listKeys()` or another `list*()` function.
import { defined } from '../../../model/basics/collections';
import type { Located } from '../../../model/deployment/contents';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { parseId } from '../../azure/ids';
import { sharedKeyPermissions } from '../../azure/keys';
import type { Deployment } from '../deployments/deployment';
import { principalOf } from '../deployments/references';
import type { Resource } from '../deployments/resource';
import type { Listing } from '../expressions/unknowns';
import { allOf, field, isPlain, keyIn, type Possible } from '../expressions/values';
import type { Inventory } from './inventory';
import { listReferred } from './resources';
import { meaningOf } from './types';

const RULE = /\/authorizationRules\/([^/]+)$/i;
const WHOLE_KEY = ['listkeys', 'listcredentials'];

function keysIn(value: unknown, { unknowns }: Inventory): Possible<Listing>[] {
  return unknowns.listingsIn(value).filter((key) => !meaningOf(parseId(key.value.id).type ?? '').keysOnlySend);
}

/** What a key gives access to: its resource, or for an authorization rule the namespace, queue or topic. */
function scopeOf({ id }: Listing): string {
  return id.replace(RULE, '');
}

/** The rights of the key's authorization rule. Undefined if they are not known. */
function rightsOf({ id }: Listing, inventory: Inventory): string[] | undefined {
  const [rule] = inventory.withId(id);
  const name = RULE.exec(id)?.[1];
  if (name === undefined || (!rule && /^RootManageSharedAccessKey$/i.test(name))) return ['Manage'];
  const rights = inventory.items(rule?.get('properties', 'rights'));
  return rule && rights.every(({ value, onlyIf }) => isPlain(value) && !onlyIf)
    ? rights.map(({ value }) => value as string)
    : undefined;
}

/** False if the resource has shared keys turned off. */
function ifKeysWork({ id }: Listing, inventory: Inventory): { onlyIf?: string } | false {
  const { type = '', topId = id } = parseId(id);
  const setting = meaningOf(type.split('/', 2).join('/')).sharedKeys;
  // If the template does not create the resource, its keys are assumed to work, since the template relies on them.
  if (!setting || inventory.withId(topId).length === 0) return {};
  return inventory.ifOwnerHas(id, setting.property, setting.on, () => setting.usually === setting.on);
}

/** The identities that a resource runs as. One with none gets a made-up identity, so that its key has a holder. */
function holdersOf(resource: Resource, inventory: Inventory): string[] {
  const id = inventory.resources.has(lowerCaseId(resource.id))
    ? resource.id
    : (parseId(resource.id).topId ?? resource.id);
  listReferred(id, inventory);
  const holder = inventory.resources.get(lowerCaseId(id));
  if (!holder) return [];
  if (holder.runsAs.length === 0) {
    const { name, template, address, place, onlyIf } = holder;
    holder.runsAs.push(principalOf(inventory.unknowns, id));
    inventory.identities.push(defined({ name, template, address, place, onlyIf, principal: holder.runsAs[0] }));
  }
  return holder.runsAs;
}

/** Reports as unread a key whose use cannot be followed. */
function doubt(
  key: Possible<Listing>,
  located: Located & { address: string },
  what: string,
  inventory: Inventory,
  principals?: string[],
): void {
  const works = ifKeysWork(key.value, inventory);
  if (!works) return;
  const permissions = sharedKeyPermissions(key.value.id, rightsOf(key.value, inventory));
  const actions = permissions && [...new Set([...permissions.actions, ...permissions.dataActions])];
  const target = permissions ? scopeOf(key.value) : (parseId(key.value.id).topId ?? key.value.id);
  const reason = `${what} a secret of ${inventory.unknowns.write(target.split('/').at(-1))}`;
  const onlyIf = allOf(located.onlyIf, key.onlyIf, works.onlyIf);
  inventory.unread.push(
    defined({ ...located, onlyIf, name: located.address, reason, principals, targets: [target], actions }),
  );
}

export function readKeysHandedTo(resource: Resource, inventory: Inventory): void {
  const { storesSecrets, reach } = meaningOf(resource.type);
  // What is passed to a nested template is followed there.
  if (resource.nested()) return;
  for (const key of keysIn(resource.settings, inventory)) {
    const holders = storesSecrets || reach === 'target' || resource.isExtension ? [] : holdersOf(resource, inventory);
    const rights = rightsOf(key.value, inventory);
    const permissions = WHOLE_KEY.includes(key.value.action) ? sharedKeyPermissions(key.value.id, rights) : undefined;
    const works = ifKeysWork(key.value, inventory);
    if (holders.length === 0) doubt(key, inventory.locate(resource), 'a resource that passes on', inventory);
    else if (!permissions) doubt(key, inventory.locate(resource), 'a resource that is handed', inventory, holders);
    else if (works) {
      const located = inventory.locate(
        resource,
        key.onlyIf,
        works.onlyIf,
        rights ? undefined : "which rights the key's rule has",
      );
      const access = { ...located, kind: 'shared-key' as const, scope: scopeOf(key.value), permissions: [permissions] };
      for (const principal of holders) inventory.azure.assignments.push({ ...access, principal });
    }
  }
}

/** Whoever can read the deployment can read its outputs. */
export function readKeysInOutputs(deployment: Deployment, inventory: Inventory): void {
  const { source, root } = deployment.props;
  for (const name of Object.keys(field(source.content, 'outputs') ?? {})) {
    const keys = keysIn(deployment.output(name), inventory);
    if (keys.length === 0) continue;
    const address = inventory.names.claim(`outputs.${name}`, 'outputs');
    const place = { ...deployment.place([keyIn(source.content, 'outputs') ?? '', name]), path: address };
    for (const key of keys) doubt(key, { template: root.name, address, place }, 'an output that holds', inventory);
  }
}
