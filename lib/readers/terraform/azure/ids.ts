// ARM ids and the other attributes that the azurerm provider works out from arguments.
import { own } from '../../../model/basics/collections';
import { INPUTS } from '../../../model/plan/inputs';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { SUBSCRIPTION_ID } from '../../azure/ids';
import { type Instance, perInstance } from '../configuration/instance';
import type { ModuleSource } from '../configuration/source';
import { isGenerated } from '../language/unknowns';
import { objectOf, type Value } from '../language/values';
import { staticText } from '../syntax/tree';
import { ARM_TYPES, CHILDREN } from './types';

export function kindOf(instance: Instance): string {
  return instance.type.replace(/^azurerm_/, '');
}

/** In a module from `render`, `var.subscription_id` is the provider's subscription. In other modules it may be any. */
function subscriptionVariable({ declarations }: ModuleSource): string | undefined {
  const description = staticText(declarations.get('var.subscription_id')?.body.get('description'));
  return description === INPUTS.subscriptionId.description ? '${var.subscription_id}' : undefined;
}

export function subscriptionOf({ source, workspace }: Instance): string {
  const root = workspace.roots.get(source.template);
  const assumed = root && (root.template.assumed?.subscriptionId ?? subscriptionVariable(root.module.source));
  return (
    source.provider().text('subscription_id') ??
    (assumed === undefined ? SUBSCRIPTION_ID : workspace.textOf(source.template, assumed))
  );
}

function groupId(instance: Instance, group?: string): string {
  return `/subscriptions/${subscriptionOf(instance)}/resourceGroups/${group ?? instance.unknown('resource_group_name')}`;
}

/** The resource of a type that has this name, or else such a data source. */
export function named({ workspace }: Instance, kind: string, name: string): Instance | undefined {
  const byName = workspace.memo(`names of ${kind}`, () => {
    const all = [...workspace.ofType(`azurerm_${kind}`)].sort((a, b) => Number(b.isData) - Number(a.isData));
    return new Map(all.map((one) => [one.settings.text('name'), one]));
  });
  return byName.get(name);
}

/** The id of the resource of the type `kind` that an instance names with `PREFIX_id` or `PREFIX_name`. */
export function parentId(instance: Instance, kind: string, prefix: string, given?: string): string {
  const { settings, workspace } = instance;
  const id = settings.text(`${prefix}_id`);
  if (id !== undefined) return id;
  const name = given ?? settings.text(`${prefix}_name`) ?? instance.unknown(`${prefix}_name`);
  const stated = settings.text('resource_group_name');
  const found = stated === undefined || !own(ARM_TYPES, kind) ? named(instance, kind, name) : undefined;
  const group = stated ?? workspace.evaluation.unknowns.make('', { label: `${name}.resource_group_name` });
  return found
    ? armId(found)
    : `${groupId(instance, group)}/providers/${own(ARM_TYPES, kind) ?? instance.unknown('type')}/${name}`;
}

/** Whether the tables give its id. */
export function hasKnownId(instance: Instance): boolean {
  const kind = kindOf(instance);
  return kind === 'resource_group' || own(ARM_TYPES, kind) !== undefined || own(CHILDREN, kind) !== undefined;
}

/** The ARM id. A type that is in no table gets a made-up id under the right parent, which equals no other id. */
export const armId: (instance: Instance) => string = perInstance((instance): string => {
  const { settings } = instance;
  const kind = kindOf(instance);
  const stated = instance.source.planOrState && settings.text('resource_versionless_id', 'resource_manager_id', 'id');
  if (stated?.startsWith('/')) return stated;
  const name = settings.text('name') ?? instance.generated('name');
  if (kind === 'resource_group') return groupId(instance, name);
  const child = own(CHILDREN, kind);
  if (child) return `${parentId(instance, child.parent, child.prefix)}/${child.path}/${name}`;
  const type = own(ARM_TYPES, kind);
  const group = (): string => groupId(instance, settings.text('resource_group_name'));
  // The id names no resource provider, since a guessed one would rule out the actions of all others.
  if (type === undefined) return `${parentOfOther(instance) ?? group()}/${instance.generated('type')}/${name}`;
  return `${group()}/providers/${type}/${name}`;
});

const PARENT_ARGUMENT = /^(account|cluster|namespace|parent|profile|resource_group|server|service|workspace)_id$/;

/** The parent's id, for a type that names no resource group. For `data_factory_pipeline` it is `data_factory_id`. */
function parentOfOther(instance: Instance): string | undefined {
  const { settings, source } = instance;
  if (source.names.includes('resource_group_name')) return undefined;
  const kind = kindOf(instance);
  const family = `${kind.split('_')[0]}_`;
  const ids = source.names
    .filter((name) => name.endsWith('_id'))
    .filter((name) => kind.startsWith(name.slice(0, -2)) || PARENT_ARGUMENT.test(name.replace(family, '')))
    .flatMap((name) => settings.text(name) ?? []);
  return ids.length === 1 && /^\/subscriptions\/[^/]+\/resourceGroups\//i.test(ids[0]) ? ids[0] : undefined;
}

/** The resource of a type that has an id, if the configuration creates it. */
export function created({ workspace }: Instance, kind: string, id: string): Instance | undefined {
  const byId = workspace.memo(`created ${kind}`, () => {
    const all = workspace.ofType(`azurerm_${kind}`).filter(({ isData }) => !isData);
    return new Map(all.map((one) => [lowerCaseId(armId(one)), one]));
  });
  return byId.get(lowerCaseId(id));
}

/** The resource that a data source looks up, if one of the templates creates it. */
function createdAs(instance: Instance): Instance {
  if (!instance.isData || !hasKnownId(instance)) return instance;
  const byId = instance.workspace.memo(`ids of ${instance.type}`, () => {
    const all = [...instance.workspace.ofType(instance.type)].sort((a, b) => Number(b.isData) - Number(a.isData));
    return new Map(all.map((one) => [armId(one), one]));
  });
  return byId.get(armId(instance)) ?? instance;
}

export function roleGuid(instance: Instance): string {
  const { settings } = instance;
  const custom = instance.isData ? named(instance, 'role_definition', settings.text('name') ?? '') : undefined;
  return (
    settings.text('role_definition_id') ??
    (custom && !custom.isData ? roleGuid(custom) : instance.generated('role_definition_id'))
  );
}

function roleId(instance: Instance): string {
  const subscription = /^\/subscriptions\/[^/]+/i.exec(instance.settings.text('scope') ?? '')?.[0] ?? '';
  return `${subscription}/providers/Microsoft.Authorization/roleDefinitions/${roleGuid(instance)}`;
}

function shared({ workspace }: Instance, label: string, generated = false): string {
  return workspace.evaluation.unknowns.make('', { label }, generated);
}

type Attributes = Readonly<Record<string, (instance: Instance) => Value | undefined>>;

const ATTRIBUTES: Readonly<Record<string, Attributes>> = {
  client_config: { subscription_id: subscriptionOf, object_id: (one) => shared(one, 'deployer.object_id', true) },
  azuread_client_config: { object_id: (one) => shared(one, 'deployer.object_id', true) },
  subscription: {
    subscription_id: (one) => (one.isData ? subscriptionOf(one) : one.generated('subscription_id')),
    id: (one) => `/subscriptions/${one.text('subscription_id')}`,
  },
  management_group: {
    id: (one) =>
      `/providers/Microsoft.Management/managementGroups/${one.settings.text('name') ?? one.generated('name')}`,
  },
  role_definition: {
    role_definition_id: roleGuid,
    role_definition_resource_id: roleId,
    id: (one) => (one.isData ? roleId(one) : `${roleId(one)}|${one.text('scope')}`),
  },
  container_registry: { login_server: (one) => `${one.text('name')}.azurecr.io` },
  kubernetes_cluster: {
    kubelet_identity: (one) => [objectOf({ object_id: createdAs(one).generated('kubelet_identity.object_id') })],
  },
};

/** The `id` of each of these is a URL. */
const DATA_PLANE_ID = /^(key_vault_(certificate|key|secret)|storage_(table|blob|data_lake_\w+))$/;
const ARM_ID = /^(resource_manager_id|resource_versionless_id|resource_manager_versionless_id)$/;

export function azureAttribute(instance: Instance, path: string): Value | undefined {
  const kind = kindOf(instance);
  const special = own(own(ATTRIBUTES, kind), path);
  if (special) return special(instance);
  if (/(^|\.)tenant_id$/.test(path))
    return instance.source.provider().text('tenant_id') ?? shared(instance, 'tenant_id');
  if (path === 'identity')
    return [
      objectOf({ principal_id: instance.computed('identity.principal_id'), tenant_id: instance.computed('tenant_id') }),
    ];
  if (/(^|\.)(principal|client)_id$/.test(path)) return createdAs(instance).generated(path);
  if (instance.type.startsWith('azuread_'))
    return path === 'id' && isGenerated(instance.text('object_id')) ? instance.text('object_id') : undefined;
  if (!instance.type.startsWith('azurerm_')) return undefined;
  return ARM_ID.test(path) || (path === 'id' && !DATA_PLANE_ID.test(kind)) ? armId(instance) : undefined;
}
