import type { DataOptions } from '../../../model/plan/options';
import { type ArmContext, type ArmResource, type Create, resourceAt } from '../context';

/** A Key Vault whose access is decided by role assignments alone. */
export function keyVault(id: string, isProtected: boolean, { located, compute }: ArmContext): ArmResource {
  return resourceAt(id, {
    ...located,
    properties: {
      tenantId: compute(() => 'subscription().tenantId'),
      sku: { family: 'A', name: 'standard' },
      enableRbacAuthorization: true,
      // Azure refuses `false`, since purge protection cannot be switched off again.
      enablePurgeProtection: isProtected || undefined,
    },
  });
}

export const createVault: Create = ({ cloudId, options }, context) => [
  keyVault(cloudId, (options as DataOptions).removalPolicy === 'retain', context),
];
