import type { VaultOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';

/** A Key Vault whose access is decided by role assignments alone. */
export const createVault: Create = (add, { physicalName, options }, { group }) => {
  const { removalPolicy } = options as VaultOptions;
  const vault = add(
    'Resource',
    'azurerm_key_vault',
    {
      ...group.placement,
      name: physicalName,
      tenant_id: group.tenantId(),
      sku_name: 'standard',
      rbac_authorization_enabled: true,
      purge_protection_enabled: removalPolicy === 'retain',
    },
    // Purge protection cannot be switched off again, so a change from retain to destroy must not try.
    { lifecycle: removalLifecycle(removalPolicy) ?? { ignoreChanges: ['purge_protection_enabled'] } },
  );
  return [vault];
};
