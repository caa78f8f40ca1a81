import type { FunctionOptions } from '../../../model/plan/options';
import { replicasOf } from '../../settings/azure-wiring';
import type { Create } from '../context';
import { withContainer } from './container';

/** A Container App. A private one answers only inside the stack's environment. */
export const createFunction: Create = (resource, context) => {
  const { memoryMb, ingress, port } = resource.options as FunctionOptions;
  const traffic = [{ latestRevision: true, weight: 100 }];
  const replicas = replicasOf(resource);
  const configuration = {
    dapr: replicas && { enabled: true, appId: resource.physicalName, appPort: port, appProtocol: 'http' },
    activeRevisionsMode: 'Single',
    ingress: { external: ingress === 'public', allowInsecure: false, targetPort: port, traffic },
  };
  const scale = replicas && { minReplicas: replicas.min, maxReplicas: replicas.max };
  return withContainer(resource, context, { memoryMb, configuration, scale });
};
