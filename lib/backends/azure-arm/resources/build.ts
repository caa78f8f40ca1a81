import { plainCron } from '../../../model/declarations/cron';
import type { BuildOptions } from '../../../model/plan/options';
import { schedulesOf } from '../../../model/declarations/wiring';
import { BUILD_MEMORY_MB, escapeForContainer, shellArguments } from '../../settings/azure';
import type { Create } from '../context';
import { withContainer } from './container';

/** A Container Apps job that runs once each time it is started, by hand or by its schedule. */
export const createBuild: Create = (resource, context) => {
  const { commands, timeoutSeconds } = resource.options as BuildOptions;
  const [cron] = schedulesOf(resource);
  const once = { parallelism: 1, replicaCompletionCount: 1 };
  return withContainer(resource, context, {
    memoryMb: BUILD_MEMORY_MB,
    configuration: {
      ...(cron
        ? { triggerType: 'Schedule', scheduleTriggerConfig: { ...once, cronExpression: plainCron(cron) } }
        : { triggerType: 'Manual', manualTriggerConfig: once }),
      replicaRetryLimit: 0,
      replicaTimeout: timeoutSeconds,
    },
    container: { command: ['/bin/sh'], args: shellArguments(commands).map(escapeForContainer) },
  });
};
