// Keys, notifications and triggers.
import { isInPart, type Plan, type PlannedResource } from '../../model/plan/plan';
import { agentName } from '../../model/declarations/wiring';
import { daprComponents, eventSubscriptions, STORAGE_TOPIC_TYPE } from '../settings/azure-wiring';
import { resourcesByName } from '../../model/plan/resources-by-name';
import { type ArmContext, type ArmResource, propertyOf, resourceAt } from './context';

export function withIdentity(id: string): object {
  return { identity: { type: 'UserAssigned', userAssignedIdentities: { [id]: {} } } };
}

/** The key of a storage account or a namespace, and the identity that uses it. Without a version it follows rotation. */
export function keyOf(
  { name, key }: PlannedResource,
  { identityOf }: ArmContext,
): { identity: string; vaultUri: string; keyName: string } | undefined {
  const [vaultUri, keyName] = key?.reference.split('/keys/') ?? [];
  return key && { identity: identityOf(agentName(name, 'key')), vaultUri, keyName };
}

/** `assignedTo` gives the ids of a profile's role assignments. */
export function describeWiring(
  plan: Plan,
  groupId: string,
  context: ArmContext,
  assignedTo: (profile: string) => readonly string[],
): ArmResource[] {
  const named = resourcesByName(plan);
  const { environmentId, identityOf } = context;
  const notifications = plan.resources.flatMap((bucket) => {
    const subscriptions = isInPart(plan.part, bucket) ? eventSubscriptions(bucket, named) : [];
    if (subscriptions.length === 0) return [];
    const agent = agentName(bucket.name, 'notify');
    const identity = identityOf(agent);
    const topic = `${groupId}/providers/Microsoft.EventGrid/systemTopics/${bucket.physicalName}`;
    const properties = { source: bucket.cloudId, topicType: STORAGE_TOPIC_TYPE };
    return [
      resourceAt(topic, { ...context.located, ...withIdentity(identity), properties }, [bucket.cloudId, identity]),
      ...subscriptions.map(({ name, queueId, eventTypes, subjectBeginsWith }) => {
        const deliveryWithResourceIdentity = {
          identity: { type: 'UserAssigned', userAssignedIdentity: identity },
          destination: { endpointType: 'ServiceBusQueue', properties: { resourceId: queueId } },
        };
        const filter = { includedEventTypes: eventTypes, subjectBeginsWith };
        const keys = { properties: { deliveryWithResourceIdentity, filter } };
        // Event Grid checks that the identity may send.
        return resourceAt(`${topic}/eventSubscriptions/${name}`, keys, assignedTo(agent));
      }),
    ];
  });
  const triggers = plan.resources.flatMap((app) => {
    const identity = (): string => identityOf(app.profile as string);
    return daprComponents(app, named, () => propertyOf(context, identity(), 'clientId')).map(
      ({ name, type, metadata }) => {
        const properties = { componentType: type, version: 'v1', scopes: [app.physicalName], metadata };
        return resourceAt(`${environmentId}/daprComponents/${name}`, { properties }, [identity()]);
      },
    );
  });
  return [...notifications, ...triggers];
}
