import { unique } from '../model/basics/collections';
import type { AzurePrincipalType, AzureRoleAssignment, AzureRoleDefinition } from '../model/clouds/documents';
import { TEXT_LIMITS } from '../model/clouds/limits';
import type { LoadedAzureEntry, LoadedSet } from '../model/sets/loaded-set';
import type { AzureBinding } from '../model/sets/permission-set';
import { fill } from '../model/basics/template';
import type { Variables } from '../model/sets/variables';
import { armSpelling } from './arm-spelling';
import { abacEncoder, SCOPE } from './encoders';
import { truncate, entryWords } from './names';

/** The text from which a role's GUID is derived. It names the stack, since the GUID must be unique in the tenant. */
export function azureRoleSeed(set: LoadedSet, entry: LoadedAzureEntry, variables: Variables): string {
  return `alien-permissions:role:${variables.subscriptionId}/${variables.resourceGroup ?? ''}/${set.id}#${entry.key}`;
}

/** Turns an entry into a role definition. `suffix` makes the role's name unique. */
export function azureRoleDefinition(
  set: LoadedSet,
  entry: LoadedAzureEntry,
  assignableScopes: string[],
  suffix = '',
): AzureRoleDefinition {
  return {
    Name: truncate(entryWords(set, entry, set.azure).join(' '), TEXT_LIMITS.azureRoleNameCharacters - 64) + suffix,
    Id: null,
    IsCustom: true,
    Description: truncate(
      set.source.description ?? entry.description ?? '',
      TEXT_LIMITS.azureRoleDescriptionCharacters,
    ),
    Actions: entry.actions,
    NotActions: entry.notActions,
    DataActions: entry.dataActions,
    NotDataActions: entry.notDataActions,
    AssignableScopes: unique(assignableScopes.map(armSpelling)),
  };
}

/** Where an entry is assigned, and on what condition. */
export interface AzurePlacement {
  /** The scope as written, since names and logical ids are derived from it. The documents use `armSpelling`. */
  readonly scope: string;
  readonly condition?: string;
}

/** Fills in a binding's scope, and joins the entry's condition with the binding's. */
export function azurePlacement(entry: LoadedAzureEntry, binding: AzureBinding, variables: Variables): AzurePlacement {
  const conditions = [entry.condition, binding.condition].flatMap((one) =>
    one ? [fill(one, variables, abacEncoder())] : [],
  );
  const condition = conditions.length > 1 ? conditions.map((one) => `(${one})`).join(' AND ') : conditions[0];
  return { scope: fill(binding.scope, variables, SCOPE), ...(condition && { condition }) };
}

/** Builds a role assignment. `uuid` derives the assignment's name from its scope, role and principal. */
export function azureAssignment(
  { scope, condition }: AzurePlacement,
  role: { readonly guid: string; readonly subscriptionId: string },
  principal: { readonly id: string; readonly type: AzurePrincipalType; readonly name: string },
  uuid: (seed: string) => string,
): AzureRoleAssignment {
  const subscription = /^\/subscriptions\/([^/]+)/i.exec(scope)?.[1] ?? role.subscriptionId;
  return {
    name: uuid(`alien-permissions:assignment:${scope}|${role.guid}|${principal.name}`),
    properties: {
      roleDefinitionId: `/subscriptions/${subscription}/providers/Microsoft.Authorization/roleDefinitions/${role.guid}`,
      principalId: principal.id,
      principalType: principal.type,
      scope: armSpelling(scope),
      ...(condition && { condition, conditionVersion: '2.0' as const }),
    },
  };
}
