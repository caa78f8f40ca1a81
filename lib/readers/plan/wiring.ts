// What a Plan's wiring would put in its templates.
import { groupBy } from '../../model/basics/collections';
import type { AwsAttachedPolicy, Contents, Trigger } from '../../model/deployment/contents';
import type { Plan } from '../../model/plan/plan';
import { notifiedQueues, triggerQueues, wiringOf } from '../../model/declarations/wiring';
import { defaultKeyPolicy } from '../aws/keys';

export function triggersOfPlan({ resources, platform }: Plan): Trigger[] {
  const ids = new Map(resources.map(({ name, cloudId }) => [name, cloudId]));
  const idOf = (name: string): string => ids.get(name) ?? name;
  return resources.flatMap((resource): Trigger[] => {
    const { cloudId } = resource;
    // Service Bus moves no message to another namespace.
    const deadLetter = platform === 'azure' ? undefined : wiringOf(resource).deadLetter;
    return [
      ...notifiedQueues(resource).flatMap(({ queue, events }) =>
        events.map((on) => ({ from: cloudId, on, to: idOf(queue) })),
      ),
      ...(deadLetter ? [{ from: cloudId, on: 'failure' as const, to: idOf(deadLetter.queue) }] : []),
      ...triggerQueues(resource).map((queue) => ({ from: idOf(queue), on: 'message' as const, to: cloudId })),
    ];
  });
}

/** The policy of each key that the stack creates, and what a queue's policy holds for a service. */
export function wiringPolicies({ resources, aws, variables }: Plan): AwsAttachedPolicy[] {
  const byResource = groupBy(aws?.serviceStatements ?? [], ({ resource }) => resource);
  return resources.flatMap(({ name, type, existing, cloudId: on }): AwsAttachedPolicy[] => {
    const own = (byResource.get(name) ?? []).map(({ statement, grants }) => ({ statement, grants }));
    if (type !== 'key' || existing)
      return own.length > 0 ? [{ kind: 'resource', on, noun: 'the queue policy', statements: own }] : [];
    const first = defaultKeyPolicy(variables.awsAccountId).statements.map((one) => ({ ...one, grants: [] }));
    return [{ kind: 'resource', on, noun: 'the key policy', statements: [...first, ...own] }];
  });
}

/** Replaces a key's alias by its id. The live part uses the alias, and only the Plan knows which key that is. */
export function withKeysOfAliases(contents: Contents, plans: readonly Plan[]): Contents {
  const keys = plans.flatMap(({ resources }) => resources.flatMap(({ key }) => (key?.alias ? [key] : [])));
  if (keys.length === 0) return contents;
  const ids = new Map(keys.map(({ alias, id }) => [alias, id]));
  const resources = contents.resources.map((one) => (ids.has(one.key) ? { ...one, key: ids.get(one.key) } : one));
  return { ...contents, resources };
}
