import type { StorageOptions } from '../../../model/plan/options';
import { CONTAINER_RECOVERY_DAYS } from '../../settings/azure';
import { type Create, resourceAt } from '../context';
import { createAccount } from './storage-account';

/** A storage account with one container. */
export const createStorage: Create = (resource, context) => {
  const { versioned, removalPolicy } = resource.options as StorageOptions;
  const service = `${resource.cloudId}/blobServices/default`;
  const recovery = removalPolicy === 'retain' ? { enabled: true, days: CONTAINER_RECOVERY_DAYS } : { enabled: false };
  return [
    createAccount(resource, context),
    resourceAt(service, { properties: { isVersioningEnabled: versioned, containerDeleteRetentionPolicy: recovery } }),
    resourceAt(`${service}/containers/${resource.variables.containerName}`, { properties: { publicAccess: 'None' } }),
  ];
};
