import { isDeferred } from '../model/plan/deferred';

/** The fixed words of ARM ids, and the providers and types that sets are bound on, as Azure spells them. */
const WORDS = new Map(
  `subscriptions resourceGroups providers Microsoft.Management managementGroups
   Microsoft.App containerApps jobs managedEnvironments Microsoft.CognitiveServices accounts
   Microsoft.ContainerRegistry registries Microsoft.DBforPostgreSQL flexibleServers Microsoft.DocumentDB databaseAccounts
   Microsoft.KeyVault vaults keys secrets Microsoft.ManagedIdentity userAssignedIdentities
   Microsoft.ServiceBus namespaces queues topics
   Microsoft.Storage storageAccounts blobServices containers queueServices tableServices tables`
    .split(/\s+/)
    .map((word) => [word.toLowerCase(), word]),
);

/**
 * An ARM id in the case in which Azure returns it. Azure ignores case but the azurerm provider does not, and would
 * replace a role assignment at `/resourcegroups/` on every apply. The names of resources are left as written.
 */
export function armSpelling(id: string): string {
  if (!id.startsWith('/')) return id;
  const parts = id.split('/');
  const spell = (part: string, at: number): string => {
    // Types and names alternate in an id. The part after `providers` is in a name's position, but is a fixed word.
    if (at % 2 === 1 || /^providers$/i.test(parts[at - 1] ?? '')) return WORDS.get(part.toLowerCase()) ?? part;
    return at === 2 && /^subscriptions$/i.test(parts[1]) && !/Token\[/.test(part) && !isDeferred(part)
      ? part.toLowerCase()
      : part;
  };
  return parts.map(spell).join('/');
}
