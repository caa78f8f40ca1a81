import type { BuiltInRole } from './azure-built-in-role';
import { SERVICE_ROLES } from './azure-built-in-roles-services';

const CORE_ROLES: BuiltInRole[] = [
  {
    name: 'Reader',
    guid: 'acdd72a7-3385-48ef-bd42-f606fba81ae7',
    actions: ['*/read'],
    notActions: [],
    reachesData:
      'it shows the configuration of everything in the resource group, the environment variables of apps and jobs included',
  },
  {
    name: 'ContainerApp Reader',
    guid: 'ad2dd5fb-cd4b-4fd4-a9b6-4fed3630980b',
    actions: [
      'Microsoft.App/containerApps/*/read',
      'Microsoft.App/containerApps/read',
      'Microsoft.Authorization/*/read',
      'Microsoft.Insights/alertRules/*',
      'Microsoft.Resources/deployments/read',
      'Microsoft.Resources/subscriptions/resourceGroups/read',
    ],
    notActions: [],
    reachesData: 'it shows the environment variables of every app in the resource group',
  },
  {
    name: 'Container Apps Contributor',
    guid: '358470bc-b998-42bd-ab17-a7e34c199c0f',
    actions: [
      'Microsoft.Authorization/*/read',
      'Microsoft.Insights/alertRules/*',
      'Microsoft.App/containerApps/*/read',
      'Microsoft.App/containerApps/*/write',
      'Microsoft.App/containerApps/*/delete',
      'Microsoft.App/containerApps/*/action',
      'Microsoft.App/managedEnvironments/read',
      'Microsoft.App/managedEnvironments/*/read',
      'Microsoft.App/managedEnvironments/join/action',
      'Microsoft.App/managedEnvironments/checknameavailability/action',
      'Microsoft.App/connectedEnvironments/read',
      'Microsoft.App/connectedEnvironments/*/read',
      'Microsoft.App/connectedEnvironments/join/action',
      'Microsoft.App/connectedEnvironments/checknameavailability/action',
    ],
    notActions: [],
    reachesData:
      'it can list the secrets of every app in the resource group, and replace the code that runs with its identity',
  },
  {
    name: 'Managed Identity Operator',
    guid: 'f1a07417-d97a-45cb-824c-7a7467783830',
    actions: [
      'Microsoft.ManagedIdentity/userAssignedIdentities/*/read',
      'Microsoft.ManagedIdentity/userAssignedIdentities/*/assign/action',
      'Microsoft.Authorization/*/read',
      'Microsoft.Insights/alertRules/*',
      'Microsoft.Resources/subscriptions/resourceGroups/read',
      'Microsoft.Resources/deployments/*',
      'Microsoft.Support/*',
    ],
    notActions: [],
    reachesData:
      'it can give any identity in the resource group to an app or a job, whose code then has all the permissions of that identity',
  },
  {
    name: 'Storage Account Contributor',
    guid: '17d1049b-9a84-46fb-8f53-869881c3d3ab',
    actions: [
      'Microsoft.Authorization/*/read',
      'Microsoft.Insights/alertRules/*',
      'Microsoft.Insights/diagnosticSettings/*',
      'Microsoft.Network/virtualNetworks/subnets/joinViaServiceEndpoint/action',
      'Microsoft.ResourceHealth/availabilityStatuses/read',
      'Microsoft.Resources/deployments/*',
      'Microsoft.Resources/subscriptions/resourceGroups/read',
      'Microsoft.Storage/storageAccounts/*',
      'Microsoft.Support/*',
    ],
    notActions: [],
    reachesData:
      'it can turn shared keys back on and call listKeys, which opens all the data in every storage account of the resource group',
  },
];

const HAS_DATA_ACTIONS = 'Lighthouse refuses a role that has data actions';

/** Roles that people reach for, so that the error can say why they will not do. */
const REFUSED_ROLES: BuiltInRole[] = [
  ['Owner', '8e3af657-a8ff-443c-a75c-2fe8c4bcb635', 'Lighthouse refuses it'],
  [
    'Contributor',
    'b24988ac-6180-42a0-ab88-20f7382dd24c',
    'it can change everything in the resource group and list every key',
  ],
  [
    'User Access Administrator',
    '18d7d88d-d35e-4fb5-a5c3-7773c20a72d9',
    'it assigns roles, so the manager could give itself more permissions',
  ],
  [
    'Role Based Access Control Administrator',
    'f58310d9-a9f6-439a-9e8d-f62e7b41a168',
    'Lighthouse refuses a role that writes role assignments',
  ],
  ['Container Apps Operator', 'f3bd1b5c-91fa-40e7-afe7-0c11d331232c', HAS_DATA_ACTIONS],
  ['Container Apps Jobs Operator', 'b9a307c4-5aa3-4b52-ba60-2b17c136cd7b', HAS_DATA_ACTIONS],
  ['Container Registry Repository Reader', 'b93aa761-3e63-49ed-ac28-beffa264f7ac', HAS_DATA_ACTIONS],
  ['Container Registry Repository Writer', '2a1e307c-b015-4ebd-883e-5b7698a07328', HAS_DATA_ACTIONS],
  ['Key Vault Administrator', '00482a5a-887f-4fb3-b363-3b7fe8e74483', HAS_DATA_ACTIONS],
  ['Key Vault Reader', '21090545-7ca7-4776-b22c-e363652d74d2', HAS_DATA_ACTIONS],
  ['Key Vault Secrets Officer', 'b86a8fe4-44ce-4948-aee5-eccb2c155cd7', HAS_DATA_ACTIONS],
  ['Key Vault Secrets User', '4633458b-17de-408a-b874-0445c86b69e6', HAS_DATA_ACTIONS],
  ['Azure Service Bus Data Owner', '090c5cfd-751d-490a-894a-3ce6f1109419', HAS_DATA_ACTIONS],
  ['Azure Service Bus Data Receiver', '4f6d3b9b-027b-4f4c-9142-0e5a2a2247e0', HAS_DATA_ACTIONS],
  ['Azure Service Bus Data Sender', '69a216fc-b8fb-44d8-bc22-1f3c2cd27a39', HAS_DATA_ACTIONS],
  ['Storage Blob Data Contributor', 'ba92f5b4-2d11-453d-a403-e96b0029c9fe', HAS_DATA_ACTIONS],
  ['Storage Blob Data Owner', 'b7e6dc6d-f1e8-4753-8033-0f276bb0955b', HAS_DATA_ACTIONS],
  ['Storage Blob Data Reader', '2a2b9908-6ea1-4ae2-8e65-a410df84e7d1', HAS_DATA_ACTIONS],
  ['Storage Table Data Contributor', '0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3', HAS_DATA_ACTIONS],
  ['Storage Table Data Reader', '76199698-9eea-4c19-bc75-cec21354c6b6', HAS_DATA_ACTIONS],
].map(([name, guid, refused]) => ({ name, guid, actions: [], notActions: [], refused }));

/** The roles that the built-in sets name, and well-known ones that cannot be delegated. Azure has hundreds more. */
export const BUILT_IN_ROLES: readonly BuiltInRole[] = [...CORE_ROLES, ...SERVICE_ROLES, ...REFUSED_ROLES];

/** Ignores case, as Azure does. */
export function findBuiltInRole(nameOrGuid: string): BuiltInRole | undefined {
  const wanted = nameOrGuid.toLowerCase();
  return BUILT_IN_ROLES.find(({ name, guid }) => name.toLowerCase() === wanted || guid === wanted);
}
