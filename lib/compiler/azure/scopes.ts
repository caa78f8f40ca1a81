import { PermissionsError, quote } from '../../model/basics/diagnostics';
import { idFault } from '../../model/clouds/impossible-ids';
import type { LoadedAzureEntry } from '../../model/sets/loaded-set';
import { lowerCaseId } from '../../model/clouds/azure-ids';

const MANAGEMENT_GROUP = /^\/providers\/Microsoft\.Management\/managementGroups\/[^/]/i;

/** Throws unless Azure can assign the entry's custom role at `scope`. `others` are the role's other scopes so far. */
export function checkScope(scope: string, entry: LoadedAzureEntry, others: readonly string[]): void {
  const refuse = (when: string, fix: string): never => {
    const message = `Azure cannot assign a custom role at the scope ${quote(scope)}${when}`;
    throw PermissionsError.of({ code: 'unknown-scope', message, fix });
  };
  const isGroup = MANAGEMENT_GROUP.test(scope);
  if (!(isGroup || /^(⟦|\/subscriptions\/[^/])/i.test(scope)) || /[*?]|\/\/|\/$/.test(scope)) {
    refuse(
      '',
      'Give an ARM id without a wildcard, such as "/subscriptions/${subscriptionId}/resourceGroups/${resourceGroup}".',
    );
  }
  const fault = idFault('azure', scope);
  if (fault) refuse(`, since ${fault}`, 'Write the value, or a variable such as ${subscriptionId}.');
  if (!isGroup) return;
  if (entry.dataActions.length > 0)
    refuse(', since the role has data actions', 'Bind the entry at a subscription or below.');
  if (others.some((other) => MANAGEMENT_GROUP.test(other) && lowerCaseId(other) !== lowerCaseId(scope))) {
    refuse(
      ', since that would be a second management group for the role, and Azure allows one',
      'Give each management group an entry of its own.',
    );
  }
}
