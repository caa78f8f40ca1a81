import { sortBy } from '../../../model/basics/collections';
import type { BuildOptions } from '../../../model/plan/options';
import { type Escaping, unlessEmpty } from '../../terraform';
import type { Create } from '../context';

/** Cloud Build substitutes `$NAME` in a step's environment, though not in its script. */
const SUBSTITUTIONS: Escaping = { name: 'substitutions', pairs: [['$', '$$']] };

/** `set -e` alone would go on after `a && b` fails at `a`; the subshell turns that status into a failure. */
function scriptOf(commands: readonly string[]): string {
  return ['#!/bin/sh', 'set -e', commands.join('\n(exit $?)\n'), ''].join('\n');
}

/**
 * A trigger with an inline build, fired by a topic of its own.
 *
 * The topic is there because Cloud Build's permissions can only be granted on a whole project, whereas publishing can
 * be granted on one topic.
 */
export const createBuild: Create = (add, resource, context) => {
  const { terraform, project, region } = context;
  const { image, environment, commands, timeoutSeconds } = resource.options as BuildOptions;
  const name = resource.physicalName;
  const env = sortBy(Object.entries(environment), ([key]) => key).map(([key, value]) =>
    terraform.values.escape(`${key}=${value}`, SUBSTITUTIONS),
  );
  const topic = add('Topic', 'google_pubsub_topic', { project, name });
  const trigger = add('Resource', 'google_cloudbuild_trigger', {
    project,
    location: region,
    name,
    service_account: `projects/${project}/serviceAccounts/${context.emailOf(resource)}`,
    pubsub_config: { topic: topic.get('id') },
    build: {
      timeout: `${timeoutSeconds}s`,
      // A build with its own service account is refused unless it says where its logs go.
      options: { logging: 'CLOUD_LOGGING_ONLY' },
      step: [{ name: image, script: scriptOf(commands), env: unlessEmpty(env) }],
    },
  });
  return [trigger, topic];
};
