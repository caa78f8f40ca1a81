import { unique } from '../model/basics/collections';
import { azureConditionProblem } from '../model/conditions/azure-expression';
import { PermissionsError } from '../model/basics/diagnostics';
import { uuidOf } from '../model/basics/hash';
import { movedActionsMessage, type LoadedAzureEntry } from '../model/sets/loaded-set';
import type { PermissionSet } from '../model/sets/permission-set';
import { fill, tryFill } from '../model/basics/template';
import type { Variables } from '../model/sets/variables';
import { azureAssignment, azurePlacement, azureRoleDefinition, azureRoleSeed } from './azure-documents';
import { SCOPE } from './encoders';
import type { Json } from '../model/basics/json';
import type { GeneratorOptions } from './options';
import { GeneratorRequest } from './request';

function read(set: PermissionSet, options: GeneratorOptions): GeneratorRequest {
  return new GeneratorRequest('azure', set, options, (request): Variables => {
    const account = request.options.variables?.storageAccountName;
    return account === undefined ? {} : { resourceName: account };
  });
}

function guid({ set, variables }: GeneratorRequest, entry: LoadedAzureEntry): string {
  return uuidOf(azureRoleSeed(set, entry, variables));
}

const warned = new Set<string>();

/** Turns a permission set into role definitions and role assignments to send to Azure's authorization API. */
export class AzureRuntime {
  /**
   * One custom role definition for each entry of the set.
   *
   * Each role is assignable at the scope of the binding that `target` selects. It is also assignable at the scope of
   * the entry's other binding, if all the variables in that scope are given.
   */
  public static roleDefinitions(set: PermissionSet, options: GeneratorOptions): Json[] {
    const request = read(set, options);
    const { variables } = request;
    return request.bound(request.set.azure).map(([entry, binding]) => {
      const message = entry.moved.length > 0 && movedActionsMessage(request.set, entry);
      if (message && !warned.has(message)) process.emitWarning(message, { code: 'data-action-moved' });
      if (message) warned.add(message);
      const scopes = [entry.binding.stack, entry.binding.resource].flatMap((one) =>
        one && (one === binding || tryFill(one.scope, variables)) ? [fill(one.scope, variables, SCOPE)] : [],
      );
      return azureRoleDefinition(request.set, entry, unique(scopes));
    });
  }

  /** The GUIDs to create the `roleDefinitions` with, in the same order. The `roleAssignments` refer to these GUIDs. */
  public static roleDefinitionIds(set: PermissionSet, options: GeneratorOptions): string[] {
    const request = read(set, options);
    return request.bound(request.set.azure).map(([entry]) => guid(request, entry));
  }

  /**
   * The assignments of the `roleDefinitions` to `principal`, which is a managed identity or another service principal.
   */
  public static roleAssignments(set: PermissionSet, options: GeneratorOptions): Json[] {
    const request = read(set, options);
    return request.bound(request.set.azure).map(([entry, binding]) => {
      const { variables, principal } = request;
      const role = { guid: guid(request, entry), subscriptionId: fill('${subscriptionId}', variables, SCOPE) };
      const holder = { id: principal, type: 'ServicePrincipal', name: principal } as const;
      const placement = azurePlacement(entry, binding, variables);
      const problem = placement.condition && azureConditionProblem(placement.condition);
      if (problem) throw PermissionsError.of(problem);
      return azureAssignment(placement, role, holder, uuidOf);
    });
  }

  private constructor() {}
}
