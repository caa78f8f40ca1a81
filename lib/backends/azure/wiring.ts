// Keys, notifications and triggers, and the order in which they and their role assignments are made.
import type { Construct } from 'constructs';
import { isInPart, type Plan, type PlannedResource } from '../../model/plan/plan';
import type { Owner } from '../../model/plan/plan-documents';
import { agentName } from '../../model/declarations/wiring';
import type { Add, Element } from '../terraform';
import { resourcesByName } from '../../model/plan/resources-by-name';
import type { AzureContext, AzurermTypes } from './context';
import {
  daprComponents,
  type EventSubscription,
  eventSubscriptions,
  STORAGE_TOPIC_TYPE,
} from '../settings/azure-wiring';

/** The arguments with which a storage account or a namespace takes an identity, and the id of that identity. */
export function keyIdentityOf(
  { name, key }: PlannedResource,
  { identities }: AzureContext,
): { identity: { type: string; identity_ids: string[] }; id: string; url: string } | undefined {
  if (!key) return undefined;
  const id = identities.idOf(agentName(name, 'key'));
  return { identity: { type: 'UserAssigned', identity_ids: [id] }, id, url: key.reference };
}

/** `grants` has the assignments of each profile that this part makes. */
export function createWiring(
  scope: Construct,
  plan: Plan,
  context: AzureContext,
  made: { elementsOf(owner: Owner): readonly Element[]; readonly grants: ReadonlyMap<string, readonly Element[]> },
): void {
  const { terraform, group, identities } = context;
  const named = resourcesByName(plan);
  for (const resource of plan.resources) {
    const { name, profile = '' } = resource;
    const add = terraform.at(scope, '@wiring', name);
    const elements = made.elementsOf({ kind: 'resource', name });
    // Azure checks its access to the key, or to the queue, while it creates the resource that uses it.
    if (resource.key && resource.type !== 'vault') elements[0]?.waitFor(made.grants.get(agentName(name, 'key')) ?? []);
    const subscriptions = isInPart(plan.part, resource) ? eventSubscriptions(resource, named) : [];
    if (subscriptions.length > 0) {
      const after = made.grants.get(agentName(name, 'notify')) ?? [];
      for (const one of subscribe(add, resource, elements[0], subscriptions, context)) one.waitFor(after);
    }
    // Dapr components belong to the Container Apps environment, which the setup part creates.
    const clientId = (): string => identities.of(profile).get('client_id');
    for (const component of plan.part === 'live' ? [] : daprComponents(resource, named, clientId)) {
      add.named(component.key)(`trigger-${name}+${component.key}`, 'azurerm_container_app_environment_dapr_component', {
        name: component.name,
        container_app_environment_id: group.environmentId(),
        component_type: component.type,
        version: 'v1',
        scopes: [resource.physicalName],
        metadata: component.metadata,
      });
    }
  }
}

function subscribe(
  add: Add<AzurermTypes>,
  { name, physicalName }: PlannedResource,
  account: Element,
  subscriptions: readonly EventSubscription[],
  { group, identities }: AzureContext,
): Element[] {
  const identity = identities.idOf(agentName(name, 'notify'));
  const topic = add(`events-${name}`, 'azurerm_eventgrid_system_topic', {
    ...group.placement,
    name: physicalName,
    source_resource_id: account.get('id'),
    topic_type: STORAGE_TOPIC_TYPE,
    identity: { type: 'UserAssigned', identity_ids: [identity] },
  });
  return subscriptions.map((one) =>
    add.named(one.queue)(`notify-${name}+${one.queue}`, 'azurerm_eventgrid_system_topic_event_subscription', {
      name: one.name,
      resource_group_name: group.placement.resource_group_name,
      system_topic: topic.get('name'),
      included_event_types: one.eventTypes,
      subject_filter: { subject_begins_with: one.subjectBeginsWith },
      service_bus_queue_endpoint_id: one.queueId,
      delivery_identity: { type: 'UserAssigned', user_assigned_identity: identity },
    }),
  );
}
