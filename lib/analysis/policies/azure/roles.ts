import { isKnownDataAction } from '../../../model/clouds/azure-data-actions';
import { getOrCreate } from '../../../model/basics/collections';
import { coversAction, hasWildcard } from '../../matching/actions';
import type { Operation, ClauseSource } from '../clause';
import { and, not, or, some, type Truth } from '../../matching/truth';
import type { AzurePermissions, Catalog } from '../../types';

/** The providers of which the library knows every data action. */
export const KNOWN_PROVIDERS =
  /^Microsoft\.(Storage|KeyVault|ServiceBus|EventHub|ContainerRegistry|Authorization|ManagedIdentity|Resources|Web|Logic|Automation|DataFactory|ContainerInstance|App\/(containerApps|jobs|managedEnvironments))\//i;

/** Undefined if neither the question, the library nor the catalogue says which kind the action is. */
function isDataAction({ action, dataAction, verb }: Operation, catalog: Catalog): boolean | undefined {
  if (dataAction !== undefined) return dataAction;
  if (isKnownDataAction(action)) return true;
  const listed = catalog.azureOperations?.get(action.toLowerCase());
  if (listed && listed.control !== listed.data) return listed.data;
  return verb !== undefined || (KNOWN_PROVIDERS.test(action) && !hasWildcard(action)) ? false : undefined;
}

/** Whether one block of a role's permissions holds an operation. A wildcard under `actions` gives no data action. */
export function permissionsOf(block: AzurePermissions, catalog: Catalog): ClauseSource['covers'] {
  const known = new Map<Operation, Truth>();
  return (operation) =>
    getOrCreate(known, operation, () => {
      const { action } = operation;
      const lists = (patterns: readonly string[]): Truth => some(patterns, (one) => coversAction('azure', one, action));
      const control = and(lists(block.actions), not(lists(block.notActions)));
      const data = and(lists(block.dataActions), not(lists(block.notDataActions)));
      const kind = isDataAction(operation, catalog);
      if (kind !== undefined) return kind ? data : control;
      // An action that the role spells out must be in the right list, or Azure would refuse the role.
      const isNamed = [...block.actions, ...block.dataActions].some(
        (one) => one.toLowerCase() === action.toLowerCase(),
      );
      if (isNamed || control === data) return or(control, data);
      return and(or(control, data), [`whether ${action} is a data action, which a catalogue would tell`]);
    });
}
