import { sortBy } from '../../../model/basics/collections';
import { DEFAULT_FUNCTION_TIMEOUT_SECONDS, type FunctionOptions } from '../../../model/plan/options';
import { unlessEmpty } from '../../terraform';
import type { Create } from '../context';

/** Cloud Run gives at most this much memory to each CPU. */
const MB_PER_CPU = 4096;
/** The counts that the provider documents. */
const CPU_COUNTS = [1, 2, 4, 8];
/** With less memory than this, a service runs only in the first generation of the execution environment. */
const SECOND_GENERATION_MB = 512;

/** A Cloud Run service. A private one is reachable from anywhere, but only by those whom IAM lets invoke it. */
export const createFunction: Create = (add, resource, context) => {
  const { image, environment, memoryMb, timeoutSeconds, ingress, port } = resource.options as FunctionOptions;
  const env = sortBy(Object.entries(environment), ([name]) => name).map(([name, value]) => ({ name, value }));
  const cpus = CPU_COUNTS.find((count) => memoryMb <= count * MB_PER_CPU);
  const service = add('Resource', 'google_cloud_run_v2_service', {
    project: context.project,
    location: context.region,
    name: resource.physicalName,
    ingress: 'INGRESS_TRAFFIC_ALL',
    // Unlike a binding for allUsers, this works where an organization restricts sharing to its own domain.
    invoker_iam_disabled: ingress === 'public',
    // It holds no data, and the provider's default would block every destroy.
    deletion_protection: false,
    // Cloud Run reports this block for every service, so without it each plan would show a change.
    scaling: { min_instance_count: 0 },
    template: {
      service_account: context.emailOf(resource),
      timeout: `${timeoutSeconds ?? DEFAULT_FUNCTION_TIMEOUT_SECONDS}s`,
      execution_environment: memoryMb < SECOND_GENERATION_MB ? 'EXECUTION_ENVIRONMENT_GEN1' : undefined,
      containers: [
        {
          image,
          ports: { container_port: port },
          env: unlessEmpty(env),
          // Once `resources` is given, an idle instance is billed unless `cpu_idle` says otherwise.
          resources: { limits: { cpu: `${cpus}`, memory: `${memoryMb}Mi` }, cpu_idle: true },
        },
      ],
    },
  });
  return [service];
};
