import type { Create } from '../context';
import { deployResource } from './template-deployment';
import { createAccount } from './storage-account';

/**
 * A storage account with one table.
 *
 * `azurerm_storage_table` always reads and writes the table's access policies with the account's key, which is
 * switched off. So Resource Manager makes the table, from a template; that needs no right to the data either.
 */
export const createKv: Create = (add, resource, context) => {
  const account = createAccount(add, resource, context);
  const table = deployResource(add, 'Table', resource, context, {
    type: 'Microsoft.Storage/storageAccounts/tableServices/tables',
    apiVersion: '2023-05-01',
    name: `${resource.physicalName}/default/${resource.variables.tableName}`,
  });
  table.waitFor([account]);
  return [account, table];
};
