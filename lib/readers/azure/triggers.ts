// What Event Grid subscriptions and Dapr components mean, in either format.
import { isDeferred } from '../../model/plan/deferred';

/** Whether an event subscription reports new or deleted blobs. Without a list of types it reports both. */
export function eventsOfStorage(types: readonly string[]): ('created' | 'deleted')[] {
  const has = (name: string): boolean =>
    types.length === 0 ||
    types.some((type) => type.toLowerCase() === `microsoft.storage.blob${name}` || isDeferred(type));
  return (['created', 'deleted'] as const).filter(has);
}

/** The Service Bus namespace whose messages a Dapr component delivers to its apps. Undefined for other components. */
export function namespaceOfBinding(
  type: string | undefined,
  metadata: ReadonlyMap<unknown, string | undefined>,
): string | undefined {
  if (type !== 'bindings.azure.servicebusqueues' || metadata.get('direction') === 'output') return undefined;
  return metadata.get('namespaceName')?.replace(/\.servicebus\.[\w.]+$/, '');
}
