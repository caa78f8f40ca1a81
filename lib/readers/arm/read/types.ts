// What each resource type means for access. A type that is not here has no bearing on it, unless it looks like a grant.
import { own } from '../../../model/basics/collections';

/** The ways in which a resource gives access. Each has a function in `GRANTS`, in index.ts. */
export type Grant =
  | 'role-definition'
  | 'role-assignment'
  | 'role-schedule'
  | 'lighthouse'
  | 'federated-credential'
  | 'access-policies'
  | 'public-container'
  | 'anonymous-pull';

export interface Meaning {
  /** The library's type for it. */
  readonly libraryType?: string;
  /** It is a child of an account or a namespace, and this variable of `libraryType` holds its name. */
  readonly variable?: string;
  /** The property that switches shared keys, the value that means "on", and whether they are on if it is not set. */
  readonly sharedKeys?: { readonly property: string; readonly on: boolean; readonly usually: boolean };
  readonly grant?: Grant;
  /** It runs in a Container Apps environment. */
  readonly inEnvironment?: boolean;
  /** Whoever can read it gets the keys that are stored in it. */
  readonly storesSecrets?: boolean;
  /** Its keys only let their holder send it data, which no action stands for. */
  readonly keysOnlySend?: boolean;
  /** Why it is not read. */
  readonly unread?: string;
  /**
   * How far it may give access, if it is unread:
   * - `resource`: to the resource that it is a part of;
   * - `target`: to anything where it is deployed, and to what it mentions;
   * - `identity`: as far as its own identity has roles;
   * - `directory`: the principals that it names may get other principals' access.
   *
   * @default 'resource'
   */
  readonly reach?: 'resource' | 'target' | 'identity' | 'directory';
  /** It is unread only if it has one of these, each a path of keys with dots. */
  readonly ifSet?: readonly string[];
}

const OWN_SYSTEM = "a grant in the service's own system of permissions";
const LOCAL_AUTH = { property: 'disableLocalAuth', on: false, usually: true };
const NOT_AT_HAND = 'a deployment whose template is remote, a template spec, or a file that is not there';
const administrators = (...ifSet: string[]): Meaning => ({
  unread: 'a resource that names administrators of its own',
  ifSet,
});

const TYPES: Readonly<Record<string, Meaning>> = {
  'Authorization/roleDefinitions': { grant: 'role-definition' },
  'Authorization/roleAssignments': { grant: 'role-assignment' },
  'Authorization/roleAssignmentScheduleRequests': { grant: 'role-schedule' },
  'Authorization/roleEligibilityScheduleRequests': { grant: 'role-schedule' },
  'Authorization/roleManagementPolicyAssignments': {},
  'Authorization/policyAssignments': {
    unread: 'a policy assignment, which can deploy resources as its identity',
    reach: 'identity',
    ifSet: ['identity.type'],
  },
  'ManagedServices/registrationAssignments': { grant: 'lighthouse' },
  'ManagedIdentity/userAssignedIdentities': { libraryType: 'service-account' },
  'ManagedIdentity/userAssignedIdentities/federatedIdentityCredentials': { grant: 'federated-credential' },

  'Storage/storageAccounts': {
    libraryType: 'storage',
    sharedKeys: { property: 'allowSharedKeyAccess', on: true, usually: true },
  },
  'Storage/storageAccounts/blobServices/containers': {
    libraryType: 'storage',
    variable: 'containerName',
    grant: 'public-container',
  },
  'Storage/storageAccounts/tableServices/tables': { libraryType: 'kv', variable: 'tableName' },
  'Storage/storageAccounts/localUsers': { unread: 'a local user, who signs in over SFTP' },
  'ServiceBus/namespaces': { libraryType: 'queue', sharedKeys: LOCAL_AUTH },
  'ServiceBus/namespaces/queues': { libraryType: 'queue', variable: 'queueName' },
  'ServiceBus/namespaces/topics': { libraryType: 'topic' },
  'CognitiveServices/accounts': { libraryType: 'model', sharedKeys: LOCAL_AUTH },
  'DBforPostgreSQL/flexibleServers': { libraryType: 'postgres' },
  'EventHub/namespaces': { sharedKeys: LOCAL_AUTH },
  'OperationalInsights/workspaces': { keysOnlySend: true },
  'KeyVault/vaults': { libraryType: 'vault', grant: 'access-policies' },
  'KeyVault/vaults/accessPolicies': { grant: 'access-policies' },
  'KeyVault/vaults/keys': { libraryType: 'key' },
  'KeyVault/vaults/secrets': { libraryType: 'secret', storesSecrets: true },
  'KeyVault/managedHSMs': administrators('properties.initialAdminObjectIds'),
  'AppConfiguration/configurationStores/keyValues': { storesSecrets: true },
  'ContainerRegistry/registries': {
    libraryType: 'artifact-registry',
    sharedKeys: { property: 'adminUserEnabled', on: true, usually: false },
    grant: 'anonymous-pull',
  },
  'ContainerRegistry/registries/tokens': { unread: 'a token, whose scope map says what its holder can do' },
  'App/containerApps': { libraryType: 'function', inEnvironment: true },
  'App/jobs': { libraryType: 'build', inEnvironment: true },

  'Resources/deployments': { unread: NOT_AT_HAND, reach: 'target' },
  'Resources/deploymentStacks': { unread: NOT_AT_HAND, reach: 'target' },
  'Resources/deploymentScripts': {
    unread: 'a deployment script, which can do whatever its identity can',
    reach: 'identity',
  },
  'Solutions/applications': {
    unread: "a managed application, whose template and publisher's access are elsewhere",
    reach: 'target',
  },
  'Blueprint/blueprintAssignments': { unread: 'a blueprint, whose artifacts are elsewhere', reach: 'target' },
  'Databricks/workspaces': {
    unread: 'a workspace that gives roles in its managed group',
    reach: 'target',
    ifSet: ['properties.authorizations'],
  },
  'Sql/servers': administrators('properties.administrators.sid'),
  'Sql/managedInstances': administrators('properties.administrators.sid'),
  'ContainerService/managedClusters': administrators('properties.aadProfile.adminGroupObjectIDs'),
  'AnalysisServices/servers': administrators('properties.asAdministrators'),
  'Graph/groups': {
    unread: 'a group, whose members have its access',
    reach: 'directory',
    ifSet: ['properties.members', 'properties.owners'],
  },
  'Graph/applications/federatedIdentityCredentials': {
    unread: 'a way to sign in as an application',
    reach: 'directory',
  },
};

const BY_TYPE = Object.fromEntries(
  Object.entries(TYPES).map(([type, meaning]) => [`microsoft.${type.toLowerCase()}`, meaning]),
);

/** Such as `sqlRoleAssignments`, `administrators`, `accessPolicyAssignments` and Kubernetes' `RoleBinding`. */
const LIKE_A_GRANT = /(role|principal|access)\w*(assign|binding)|accesspolic|permission|administrator|grants?$|acls?$/;

/** `type` is in lower case. */
export function meaningOf(type: string): Meaning {
  const known = own(BY_TYPE, type);
  if (known) return known;
  if (type.includes('⟦')) return { unread: 'a resource whose type is not known before deployment', reach: 'target' };
  if (!LIKE_A_GRANT.test(type.slice(type.lastIndexOf('/') + 1))) return {};
  return { unread: OWN_SYSTEM, reach: type.startsWith('microsoft.authorization/') ? 'target' : 'resource' };
}
