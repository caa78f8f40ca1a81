// The resources and identities that can be asked about.
import { defined, groupBy, unique } from '../../../model/basics/collections';
import type { DeployedResource } from '../../../model/deployment/contents';
import type { Scope } from '../../../model/plan/plan';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { parseId } from '../../azure/ids';
import { hostsModels } from '../../azure/models';
import { scopeOf } from '../../scope';
import { principalOf } from '../deployments/references';
import type { Resource } from '../deployments/resource';
import { asBoolean } from '../expressions/values';
import { environmentOf, publicIngressOf } from './container-apps';
import { identitiesOf, systemIdentityOf } from './identities';
import type { Inventory } from './inventory';
import { usesRoles } from './settings';
import { meaningOf } from './types';

/** Grants and deployments are not things to ask about. */
const NOT_LISTED = /^microsoft\.(authorization\/role|managedservices\/)|^microsoft\.resources\/deployments$/;

/** The variable that names the part which a verb is about, for each type that has parts. */
const PART_VARIABLES: Readonly<Record<string, string>> = {
  storage: 'containerName',
  kv: 'tableName',
  queue: 'queueName',
};

/** `parts` are the containers, tables and queues that the templates create in it. */
function scopeFor(id: string, name: string, parts: readonly Resource[], inventory: Inventory): Scope {
  const { type = '', names, topId = id, ...owner } = parseId(id);
  const meaning = meaningOf(type);
  const kinds = unique(parts.map((part) => meaningOf(part.type).libraryType));
  // An account that holds only tables is a `kv`.
  const libraryType = (kinds.length === 1 ? kinds[0] : meaning.libraryType) ?? '';
  const physicalName = names.at(-1) ?? id.slice(id.lastIndexOf('/') + 1);
  const given = defined({ ...owner, resourceName: physicalName, resourceCloudId: id }) as Record<string, string>;
  if (libraryType === 'key') given.keyVaultName = names[0];
  if (meaning.variable) {
    Object.assign(given, { resourceName: names[0], resourceCloudId: topId, [meaning.variable]: physicalName });
  } else if (Object.hasOwn(PART_VARIABLES, libraryType)) {
    // A question about an account with one container is about that container. With several, it is about any of them.
    const variable = PART_VARIABLES[libraryType];
    const own = unique(
      parts
        .filter((part) => meaningOf(part.type).libraryType === libraryType)
        .map((part) => parseId(part.id).names.at(-1)),
    );
    given[variable] = (own.length === 1 && own[0]) || inventory.unknowns.of(variable, [lowerCaseId(id)]);
  }
  return { ...scopeOf('azure', libraryType, name, given), physicalName };
}

function sharedKeysOf(resource: Resource): boolean | undefined {
  const setting = meaningOf(resource.type).sharedKeys;
  if (!setting) return undefined;
  const value = resource.get('properties', setting.property);
  if (value === undefined) return setting.usually;
  return asBoolean(value) === undefined ? undefined : asBoolean(value) === setting.on;
}

/** Describes one resource. `same` has every entry of the templates with its id. */
function describe(same: Resource[], parts: readonly Resource[], inventory: Inventory): DeployedResource {
  const main = same.find((one) => !one.onlyIf) ?? same[0];
  const located = inventory.locate(main);
  const read = scopeFor(main.id, located.address, parts, inventory);
  const kind = main.get('kind');
  const scope = read.type === 'model' && typeof kind === 'string' && !hostsModels(kind) ? { ...read, type: '' } : read;
  const environment = meaningOf(main.type).inEnvironment ? environmentOf(main, inventory) : undefined;
  const ingress = same.flatMap((one) => (scope.type === 'function' && publicIngressOf(one, inventory)) || []);
  const keyed = scope.type === 'topic' ? inventory.withId(parseId(main.id).topId ?? '') : same;
  const keys = unique(keyed.map(sharedKeysOf));
  return defined({
    ...scope,
    ...located,
    variables: { ...scope.variables, ...(environment && { containerAppEnvironmentId: environment }) },
    onlyIf:
      unique(same.map((one) => one.onlyIf)).length > 1 && main.onlyIf
        ? same.map((one) => one.onlyIf).join(', or ')
        : main.onlyIf,
    nativeType: main.nativeType,
    existing: false,
    runsAs: unique(same.flatMap((one) => identitiesOf(one, inventory))),
    public: ingress.find((one) => !one.onlyIf) ?? ingress[0],
    environment,
    accessPoliciesOnly:
      (/^(vault|secret|key)$/.test(scope.type) &&
        inventory.ifOwnerHas(main.id, 'enableRbacAuthorization', false, usesRoles)) ||
      undefined,
    sharedKeys: keys.length === 1 ? keys[0] : undefined,
  });
}

/** Lists a resource that a grant or the template refers to, unless it is listed already. */
export function listReferred(id: string, inventory: Inventory, referrer?: Resource): void {
  const { type, names } = parseId(id);
  const key = lowerCaseId(id);
  if (!type || inventory.resources.has(key) || type === 'microsoft.management/managementgroups') return;
  const created = inventory.withId(id);
  if (created.length > 0) {
    if (meaningOf(type).libraryType !== 'service-account')
      inventory.resources.set(key, describe(created, [], inventory));
    return;
  }
  const nativeType =
    referrer?.nativeType ??
    id
      .slice(key.lastIndexOf('/providers/'))
      .split('/')
      .slice(2)
      .filter((_, at) => at === 0 || at % 2)
      .join('/');
  const located = referrer && inventory.locate(referrer);
  const name = located?.address ?? inventory.addressOfId(id, names.join('/'), nativeType);
  inventory.resources.set(key, {
    ...scopeFor(id, name, [], inventory),
    ...located,
    nativeType,
    existing: true,
    runsAs: [],
  });
}

/** Lists the remaining child resources. Call it after reading keys, so that a key in a child counts as its parent's. */
export function listChildren(inventory: Inventory): void {
  for (const [key, same] of groupBy(inventory.created, ({ id }) => lowerCaseId(id))) {
    const [{ id, type, isExtension }] = same;
    const { grant, unread, libraryType } = meaningOf(type);
    if (isExtension || grant || unread || libraryType || NOT_LISTED.test(type) || inventory.resources.has(key))
      continue;
    // A storage account's services are only its settings.
    if (/^microsoft\.storage\/storageaccounts\/\w+services$/.test(type)) continue;
    // A child inherits its parent's settings for access policies and shared keys.
    const { accessPoliciesOnly, sharedKeys } = inventory.resources.get(lowerCaseId(parseId(id).topId ?? id)) ?? {};
    inventory.resources.set(key, defined({ ...describe(same, [], inventory), accessPoliciesOnly, sharedKeys }));
  }
}

/** Lists every top-level resource, and each child that has one of the library's types or an identity. */
export function listResources(inventory: Inventory): void {
  const { unknowns } = inventory;
  const isPart = (one: Resource): boolean => meaningOf(one.type).variable !== undefined;
  const parts = groupBy(inventory.created.filter(isPart), ({ id }) => lowerCaseId(parseId(id).topId ?? id));
  for (const [key, same] of groupBy(inventory.created, ({ id }) => lowerCaseId(id))) {
    const [first] = same;
    const principal = (): string => principalOf(unknowns, first.id);
    if (first.isExtension) {
      if (!/^microsoft\.graph\/(serviceprincipals|groups)$/.test(first.type)) continue;
      const located = inventory.locate(first);
      inventory.identities.push({ ...located, name: located.address, principal: principal() });
      continue;
    }
    const system = same.flatMap((one) => systemIdentityOf(one, inventory) ?? []).at(0);
    const isTop = first.type.split('/').length === 2 && !NOT_LISTED.test(first.type);
    if (!isTop && !meaningOf(first.type).libraryType && same.every((one) => identitiesOf(one, inventory).length === 0))
      continue;
    const resource = describe(same, parts.get(key) ?? [], inventory);
    const { name, template, address, place, onlyIf } = resource;
    const identity = (more: object): number =>
      inventory.identities.push(defined({ name, template, address, place, onlyIf, principal: principal(), ...more }));
    if (resource.type === 'service-account') identity({ scope: scopeFor(first.id, name, [], inventory) });
    else inventory.resources.set(key, resource);
    if (system) identity(system.onlyIf ? { onlyIf: inventory.locate(first, system.onlyIf).onlyIf } : {});
  }
  for (const one of inventory.all) {
    const isListed = one.existing && !one.isExtension && !NOT_LISTED.test(one.type) && one.name !== '';
    if (isListed && (one.type.split('/').length === 2 || isPart(one))) listReferred(one.id, inventory, one);
  }
  // A template may create only a child of an existing resource, such as an API in its service. List the parent too.
  for (const { id, type, isExtension } of inventory.created) {
    const { topId = id } = parseId(id);
    if (topId !== id && !isExtension && !NOT_LISTED.test(type)) listReferred(topId, inventory);
  }
}
