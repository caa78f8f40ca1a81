import type { KeyOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';
import { deployResource } from './template-deployment';
import { KEY_PROPERTIES } from '../../settings/azure';

/**
 * A vault with one key. Services take a key only from a vault with purge protection.
 *
 * `azurerm_key_vault_key` goes through the data plane, for which the deployer would need a role on the key. So Resource
 * Manager makes it, from a template.
 */
export const createKey: Create = (add, resource, context) => {
  const { physicalName: name, options } = resource;
  const { group } = context;
  const vault = add(
    'Vault',
    'azurerm_key_vault',
    {
      ...group.placement,
      name,
      tenant_id: group.tenantId(),
      sku_name: 'standard',
      rbac_authorization_enabled: true,
      purge_protection_enabled: true,
    },
    { lifecycle: removalLifecycle((options as KeyOptions).removalPolicy) },
  );
  const key = deployResource(add, 'Resource', resource, context, {
    type: 'Microsoft.KeyVault/vaults/keys',
    apiVersion: '2024-11-01',
    name: `${name}/${name}`,
    properties: KEY_PROPERTIES,
  });
  key.waitFor([vault]);
  return [key, vault];
};
