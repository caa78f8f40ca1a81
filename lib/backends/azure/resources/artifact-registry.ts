import type { ArtifactRegistryOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';

/** A container registry that has no password of its own. */
export const createArtifactRegistry: Create = (add, { physicalName, options }, { group }) => [
  add(
    'Resource',
    'azurerm_container_registry',
    { ...group.placement, name: physicalName, sku: 'Basic', admin_enabled: false },
    { lifecycle: removalLifecycle((options as ArtifactRegistryOptions).removalPolicy) },
  ),
];
