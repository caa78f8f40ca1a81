import { plainCron } from '../../../model/declarations/cron';
import type { BuildOptions } from '../../../model/plan/options';
import { schedulesOf } from '../../../model/declarations/wiring';
import { containerOf, hostingOf, verbatim } from './container';
import type { Create } from '../context';
import { BUILD_MEMORY_MB, shellArguments } from '../../settings/azure';

/** A Container Apps job that runs once each time it is started, by hand or by its schedule. */
export const createBuild: Create = (add, resource, context) => {
  const { commands, timeoutSeconds } = resource.options as BuildOptions;
  const [cron] = schedulesOf(resource);
  const once = { parallelism: 1, replica_completion_count: 1 };
  const job = add('Resource', 'azurerm_container_app_job', {
    ...hostingOf(resource, context),
    location: context.group.placement.location,
    ...(cron
      ? { schedule_trigger_config: { ...once, cron_expression: plainCron(cron) } }
      : { manual_trigger_config: once }),
    replica_retry_limit: 0,
    replica_timeout_in_seconds: timeoutSeconds,
    template: {
      container: [
        {
          ...containerOf(resource, BUILD_MEMORY_MB, context),
          command: ['/bin/sh'],
          args: shellArguments(commands).map((text) => verbatim(text, context)),
        },
      ],
    },
  });
  return [job];
};
