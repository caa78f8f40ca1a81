// Which resources a new blob or a message triggers.
import { triggersBetween } from '../../triggers';
import { asList, isRecord } from '../../../model/basics/collections';
import type { Trigger } from '../../../model/deployment/contents';
import { eventsOfStorage, namespaceOfBinding } from '../../azure/triggers';
import type { Resource } from '../deployments/resource';
import { asText } from '../expressions/values';
import type { Inventory } from './inventory';

function textsOf(value: unknown): string[] {
  return asList(value).flatMap((one) => asText(one) ?? []);
}

export function triggersOf(resource: Resource, inventory: Inventory): Trigger[] {
  const link = (from: string[], on: Trigger['on'], to: string[]): Trigger[] =>
    triggersBetween(from, on, to, resource.onlyIf);
  const ofType = (type: string): Resource[] => inventory.created.filter((one) => one.type === type);
  if (resource.type === 'microsoft.eventgrid/systemtopics/eventsubscriptions') {
    const topics = inventory.withId(resource.id.split('/').slice(0, -2).join('/'));
    const sources = topics.flatMap((topic) => textsOf(topic.get('properties', 'source')));
    const targets = [[], ['deliveryWithResourceIdentity']].flatMap((path) =>
      textsOf(resource.get('properties', ...path, 'destination', 'properties', 'resourceId')),
    );
    const events = eventsOfStorage(textsOf(resource.get('properties', 'filter', 'includedEventTypes')));
    return events.flatMap((on) => link(sources, on, targets));
  }
  if (resource.type !== 'microsoft.app/managedenvironments/daprcomponents') return [];
  const items = asList(resource.get('properties', 'metadata')).filter(isRecord);
  const metadata = new Map(items.map(({ name, value }) => [name, asText(value)]));
  const name = namespaceOfBinding(asText(resource.get('properties', 'componentType')), metadata);
  // Without scopes, every app with a sidecar loads it.
  const scopes = textsOf(resource.get('properties', 'scopes'));
  const apps = ofType('microsoft.app/containerapps').filter((app) =>
    textsOf(app.get('properties', 'configuration', 'dapr', 'appId')).some(
      (id) => scopes.length === 0 || scopes.includes(id),
    ),
  );
  const namespaces = ofType('microsoft.servicebus/namespaces').filter((one) => one.name === name);
  return link(
    namespaces.map(({ id }) => id),
    'message',
    apps.map(({ id }) => id),
  );
}
