import { type Create, resourceAt } from '../context';
import { createAccount } from './storage-account';

/** A storage account with one table. */
export const createKv: Create = (resource, context) => [
  createAccount(resource, context),
  resourceAt(`${resource.cloudId}/tableServices/default/tables/${resource.variables.tableName}`, {}, [
    resource.cloudId,
  ]),
];
