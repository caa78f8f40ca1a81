import type { FunctionOptions } from '../../../model/plan/options';
import { containerOf, hostingOf } from './container';
import type { Create } from '../context';
import { replicasOf } from '../../settings/azure-wiring';

/** A Container App. A private one answers only inside the stack's environment. */
export const createFunction: Create = (add, resource, context) => {
  const { memoryMb, ingress, port } = resource.options as FunctionOptions;
  const replicas = replicasOf(resource);
  const app = add('Resource', 'azurerm_container_app', {
    ...hostingOf(resource, context),
    revision_mode: 'Single',
    ingress: {
      external_enabled: ingress === 'public',
      allow_insecure_connections: false,
      target_port: port,
      traffic_weight: [{ latest_revision: true, percentage: 100 }],
    },
    dapr: replicas && { app_id: resource.physicalName, app_port: port, app_protocol: 'http' },
    template: {
      container: [containerOf(resource, memoryMb, context)],
      min_replicas: replicas?.min,
      max_replicas: replicas?.max,
    },
  });
  return [app];
};
