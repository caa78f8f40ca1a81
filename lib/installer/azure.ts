import { sortedUnique } from '../model/basics/collections';
import type { FormatName } from '../model/plan/formats';
import type { Plan } from '../model/plan/plan';
import { isWithin, resourceGroupId } from '../model/clouds/azure-ids';
import { azureNeeds, type Need } from './azure-actions';
import type { InstallerRights } from './rights';

/** One role for the stack's resource group, and one for the little that Azure checks on the subscription. */
export function azureInstaller(plan: Plan, format: FormatName): InstallerRights {
  const { subscriptionId, resourceGroup, region } = plan.variables;
  const subscription = `/subscriptions/${subscriptionId}`;
  const group = resourceGroupId(plan);
  const needs = azureNeeds(plan, format);
  // A role can be assigned only on a resource group that exists, and Terraform does not adopt a group that it did not
  // create.
  const groupIsNew = format === 'terraform' && plan.part !== 'live';
  const name = `${plan.prefix} ${plan.part === 'live' ? 'live ' : ''}installer`;
  const roles = [
    {
      file: 'installer-role.json',
      name,
      scope: groupIsNew ? subscription : group,
      needs: needs.filter((need) => !need.onSubscription),
    },
    {
      file: 'installer-subscription-role.json',
      name: `${name} (subscription)`,
      scope: subscription,
      needs: needs.filter((need) => need.onSubscription),
    },
  ].filter((role) => role.needs.length > 0);
  const createGroup = [
    'az group create',
    `--subscription ${subscriptionId}`,
    `--name ${resourceGroup}`,
    `--location '${region}'`,
  ];
  return {
    rights: needs.map((need) => ({
      purpose: need.purpose,
      actions: sortedUnique(need.actions),
      on: [need.onSubscription ? subscription : group],
    })),
    documents: Object.fromEntries(roles.map((role) => [role.file, roleOf(role.name, role.needs, subscription)])),
    commands: [
      ...(format === 'arm' ? [createGroup] : []),
      ...roles.flatMap((role) => [
        ['az role definition create', `--role-definition @${role.file}`],
        ['az role assignment create', '--assignee INSTALLER', `--role '${role.name}'`, `--scope ${role.scope}`],
      ]),
    ],
    stillAllows: stillAllows(plan, needs, groupIsNew ? name : undefined),
    requirements: outsideScopes(plan, group).map(
      (scope) =>
        `On ${scope}, the installer must also read, write and delete role assignments and role definitions, as a User Access Administrator may.`,
    ),
  };
}

function roleOf(name: string, needs: readonly Need[], subscription: string): object {
  return {
    Name: name,
    IsCustom: true,
    Description: 'Creates, updates and removes the stack.',
    Actions: sortedUnique(needs.flatMap(({ actions }) => actions)),
    NotActions: [],
    DataActions: [],
    NotDataActions: [],
    AssignableScopes: [subscription],
  };
}

function outsideScopes({ azure, part }: Plan, group: string): string[] {
  const scopes = part === 'live' ? [] : (azure?.assignments.map(({ document }) => document.properties.scope) ?? []);
  return sortedUnique(scopes.filter((scope) => !isWithin(scope, group)));
}

/** `roleOnSubscription` is the group's role, if it must first be assigned on the whole subscription. */
function stillAllows(plan: Plan, needs: readonly Need[], roleOnSubscription: string | undefined): string[] {
  const assigning = needs.filter(({ actions }) => actions.includes('Microsoft.Authorization/roleAssignments/write'));
  return [
    assigning.length > 0 &&
      'The installer assigns roles, so it can give itself any permission at every scope where it has its own role. Treat it as an owner there.',
    assigning.some(({ onSubscription }) => onSubscription) &&
      'Lighthouse requires the permission to assign roles on the whole subscription. Remove it between deployments.',
    roleOnSubscription !== undefined &&
      `Azure cannot limit a role to a resource group that does not exist yet, so for the first deployment "${roleOnSubscription}" reaches every group in the subscription. Afterwards, assign it on the group ${plan.variables.resourceGroup} instead.`,
    plan.resources.length > 0 &&
      "It can delete the stack's resources, retained or not, enable their access keys, and run code as the stack's identities.",
  ].filter((sentence) => sentence !== false);
}
