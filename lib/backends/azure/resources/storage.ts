import type { StorageOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';
import { CONTAINER_RECOVERY_DAYS } from '../../settings/azure';
import { createAccount } from './storage-account';

/** A storage account with one container. */
export const createStorage: Create = (add, resource, context) => {
  const { versioned, removalPolicy } = resource.options as StorageOptions;
  const account = createAccount(add, resource, context, {
    versioning_enabled: versioned,
    // Terraform deletes the container before its account, so recovering the account alone would not bring it back.
    container_delete_retention_policy: removalPolicy === 'retain' ? { days: CONTAINER_RECOVERY_DAYS } : undefined,
  });
  const container = add(
    'Container',
    'azurerm_storage_container',
    {
      name: resource.variables.containerName,
      // Given the account's name instead, the provider would go through the data plane.
      storage_account_id: account.get('id'),
      container_access_type: 'private',
    },
    { lifecycle: removalLifecycle(removalPolicy) },
  );
  return [account, container];
};
