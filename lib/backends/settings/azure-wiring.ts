// The settings of Azure's notifications and triggers that Terraform and ARM templates share.
import { plainCron } from '../../model/declarations/cron';
import { nameHash } from '../../model/basics/hash';
import type { PlannedResource } from '../../model/plan/plan';
import { notifiedQueues, schedulesOf, triggerPath, triggerQueues } from '../../model/declarations/wiring';

type Named = (name: string) => PlannedResource;

const EVENTS = { created: 'Microsoft.Storage.BlobCreated', deleted: 'Microsoft.Storage.BlobDeleted' };

export const STORAGE_TOPIC_TYPE = 'Microsoft.Storage.StorageAccounts';

export interface EventSubscription {
  /** The queue's name in the stack, and its ARM id. */
  readonly queue: string;
  readonly queueId: string;
  readonly name: string;
  readonly eventTypes: string[];
  readonly subjectBeginsWith: string;
}

export function eventSubscriptions(bucket: PlannedResource, named: Named): EventSubscription[] {
  return notifiedQueues(bucket).map(({ queue, events }) => ({
    queue,
    queueId: `${named(queue).cloudId}/queues/${named(queue).variables.queueName}`,
    name: `queue-${nameHash(queue)}`,
    eventTypes: events.map((event) => EVENTS[event]),
    subjectBeginsWith: `/blobServices/default/containers/${bucket.variables.containerName}/`,
  }));
}

/** An input binding, with which the app's Dapr sidecar calls it. */
export interface DaprComponent {
  /** Unique among the app's components, and free of placeholders. */
  readonly key: string;
  readonly name: string;
  readonly type: string;
  readonly metadata: { readonly name: string; readonly value: string }[];
}

/** `clientId` is that of the app's identity, with which the sidecar receives. */
export function daprComponents(app: PlannedResource, named: Named, clientId: () => string): DaprComponent[] {
  if (app.type !== 'function') return [];
  const component = (key: string, type: string, settings: Record<string, string>): DaprComponent => ({
    key,
    name: `${app.physicalName}-${key}`,
    type,
    // With a direction the sidecar does not ask the app whether it wants the calls.
    metadata: Object.entries({ ...settings, direction: 'input' }).map(([name, value]) => ({ name, value })),
  });
  const queues = triggerQueues(app).map((queue) =>
    component(nameHash(queue), 'bindings.azure.servicebusqueues', {
      namespaceName: `${named(queue).physicalName}.servicebus.windows.net`,
      queueName: named(queue).variables.queueName,
      azureClientId: clientId(),
      // Otherwise it would need the right to create the queue.
      disableEntityManagement: 'true',
      route: triggerPath(queue),
    }),
  );
  // Dapr's cron format has a field for seconds before the usual five.
  const schedules = schedulesOf(app).map((cron) =>
    component(nameHash(cron), 'bindings.cron', { schedule: `0 ${plainCron(cron)}`, route: triggerPath() }),
  );
  return [...queues, ...schedules];
}

/**
 * The replicas that an app with triggers needs, or undefined if it has none. Dapr's sidecar runs only while the app
 * does, so there must be one. With a schedule there may be only one, since each replica would run it.
 */
export function replicasOf(app: PlannedResource): { readonly min: number; readonly max?: number } | undefined {
  if (schedulesOf(app).length > 0) return { min: 1, max: 1 };
  return triggerQueues(app).length > 0 ? { min: 1 } : undefined;
}
