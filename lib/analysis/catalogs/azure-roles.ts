// What Azure's built-in roles give on the providers that the library knows.
import { BUILT_IN_ROLES } from '../../model/clouds/azure-built-in-roles';
import type { AzurePermissions } from '../../model/clouds/documents';
import { tables } from '../on-demand';

/** The providers behind the library's types, those of identity and deployment, and the types that run code. */
const COVERED = [
  'App',
  'Authorization',
  'ContainerRegistry',
  'KeyVault',
  'ManagedIdentity',
  'ManagedServices',
  'Resources',
  'ServiceBus',
  'Storage',
  'CognitiveServices/accounts',
  'DBforPostgreSQL/flexibleServers',
  'Automation/automationAccounts',
  'Batch/batchAccounts',
  'Compute/virtualMachines',
  'Compute/virtualMachineScaleSets',
  'ContainerInstance/containerGroups',
  'ContainerService/managedClusters/write',
  'ContainerService/managedClusters/runCommand',
  'ContainerService/managedClusters/listClusterAdminCredential',
  'DataFactory/factories',
  'Logic/workflows',
  'MachineLearningServices/workspaces/computes',
  'Management/managementGroups/subscriptions',
  'SerialConsole/serialPorts',
  'Web/sites',
].map((path) => `microsoft.${path.toLowerCase()}/`);

export interface AzureBuiltInRole {
  /** The GUID, in lower case. */
  readonly id: string;
  readonly name: string;
  /** Complete only for the actions that `coversProvider` accepts. */
  readonly permissions: AzurePermissions[];
}

type Data = typeof import('./data/azure-roles');

/** By GUID and by name, in lower case. A role's permissions are worked out when it is first asked for. */
let roles: Map<string, () => AzureBuiltInRole> | undefined;

/** Finds a role by its GUID or its name, in any case. Undefined for a role that the table does not know. */
export function builtInRole(idOrName: string): AzureBuiltInRole | undefined {
  roles ??= readRoles();
  return roles.get(idOrName.trim().toLowerCase())?.();
}

/** Whether the table is complete for this action, or for every action of this pattern. */
export function coversProvider(action: string): boolean {
  const wanted = `${action.toLowerCase()}/`;
  return COVERED.some((path) => wanted.startsWith(path));
}

function readRoles(): Map<string, () => AzureBuiltInRole> {
  const data = tables.azureRoles() as Data;
  const found = new Map<string, () => AzureBuiltInRole>();
  const add = (id: string, name: string, permissions: () => AzurePermissions[]): void => {
    let role: AzureBuiltInRole | undefined;
    for (const key of [id, name.toLowerCase()])
      found.set(key, () => (role ??= { id, name, permissions: permissions() }));
  };
  for (const { guid, name, actions, notActions, refused } of BUILT_IN_ROLES)
    if (!refused) add(guid, name, () => [{ actions, notActions, dataActions: [], notDataActions: [] }]);
  for (const paragraph of data.ROLES.trim().split('\n\n')) {
    const [names, ...lines] = paragraph.replace(/\n {4}/g, ' ').split('\n  ');
    for (const line of names.split('\n')) add(line.slice(0, 36), line.slice(37), () => blocksOf(lines, data));
  }
  return found;
}

function blocksOf(lines: readonly string[], data: Data): AzurePermissions[] {
  const blocks = lines.length > 0 ? lines.join('\n').split('\nand:\n') : [];
  return blocks.map((block) => {
    const field = (key: string): string | undefined => new RegExp(`^${key}: (.*)`, 'm').exec(block)?.[1];
    const list = (key: string): string[] => (field(key)?.split(' ') ?? []).flatMap((term) => expand(term, data));
    const condition = field('if');
    return {
      actions: list('can'),
      notActions: list('not'),
      dataActions: list('data'),
      notDataActions: list('not-data'),
      ...(condition && { condition }),
    };
  });
}

function expand(term: string, { COMMON, PATHS }: Data): string[] {
  const path = (COMMON[term] ?? term).replace(/^\$\w+/, (name) => PATHS[name]);
  const [start, choices = ''] = (path.startsWith('*') ? path : `Microsoft.${path}`).split(/[{}]/);
  return choices.split(',').map((choice) => start + choice);
}
