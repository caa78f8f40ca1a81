// Notifications, dead letters and triggers, as plain CloudFormation. The CDK's own way would add a custom resource.
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { CfnBucket } from 'aws-cdk-lib/aws-s3';
import type { CfnQueue, Queue } from 'aws-cdk-lib/aws-sqs';
import type { CfnResource } from 'aws-cdk-lib/core';
import type { Construct, IConstruct } from 'constructs';
import { asList } from '../../model/basics/collections';
import { awsCron } from '../../model/declarations/cron';
import { nameHash } from '../../model/basics/hash';
import type { Plan, PlannedResource } from '../../model/plan/plan';
import { agentName, mappingsIn, notifiedQueues, schedulesOf, wiringOf } from '../../model/declarations/wiring';
import { deadLetterSources, MESSAGES_PER_CALL, S3_EVENTS } from '../settings/aws';
import { resourcesByName } from '../../model/plan/resources-by-name';
import { type Context, type Identity, l1Of } from './context';
import type { RolePolicies } from './order/roles-and-compute';
import { onDemand } from './on-demand';

/** Finds a construct of the grants by its id, or else creates it. The ids are part of logical ids. */
export type Child = <T extends IConstruct>(id: string, create: (scope: Construct, id: string) => T) => T;

/**
 * The Sids of the statements already added to each resource's policy. Wiring may be applied several times, and the CDK
 * cannot remove a statement.
 */
const added = new WeakMap<IConstruct, Set<string | undefined>>();

export function applyWiring(plan: Plan, context: Context, policies: RolePolicies, child: Child): void {
  const { resources, values, dependencies } = context;
  const named = resourcesByName(plan);
  const arnOf = (name: string): string => values.resolve(named(name).cloudId);
  const created = (name: string): CfnResource[] => asList(resources.get(name)).map(({ native }) => l1Of(native));

  for (const { resource, statement } of plan.aws?.serviceStatements ?? []) {
    const holder = resources.get(resource)?.native as Queue | undefined;
    if (!holder || added.get(holder)?.has(statement.Sid)) continue;
    added.set(holder, new Set([...(added.get(holder) ?? []), statement.Sid]));
    holder.addToResourcePolicy(PolicyStatement.fromJson(values.resolveAll(statement)));
  }
  const sources = deadLetterSources(plan);
  for (const { planned, native } of resources.values()) {
    const queues = notifiedQueues(planned);
    const { deadLetter } = wiringOf(planned);
    if (queues.length > 0) {
      const queueConfigurations = queues.flatMap(({ queue, events }) =>
        events.map((event) => ({ event: S3_EVENTS[event], queue: arnOf(queue) })),
      );
      (l1Of(native) as CfnBucket).notificationConfiguration = { queueConfigurations };
      // S3 sends a test message, and refuses the setting if the queue's policy does not let it yet.
      const queuePolicies = queues.flatMap(({ queue }) =>
        asList(resources.get(queue)?.native.node.tryFindChild('Policy')),
      );
      dependencies.set(l1Of(native), queuePolicies.map(l1Of));
    }
    if (deadLetter) {
      const redrive = { deadLetterTargetArn: arnOf(deadLetter.queue), maxReceiveCount: deadLetter.afterAttempts };
      (l1Of(native) as CfnQueue).redrivePolicy = redrive;
      dependencies.set(l1Of(native), created(deadLetter.queue));
    }
    const allowed = sources.get(planned.name);
    if (allowed) (l1Of(native) as CfnQueue).redriveAllowPolicy = values.resolveAll(allowed);
  }

  for (const { target, queue } of mappingsIn(plan)) {
    const { CfnEventSourceMapping } = onDemand.lambda();
    const functionName = values.resolve(target.physicalName);
    const props = { functionName, eventSourceArn: arnOf(queue.name), batchSize: MESSAGES_PER_CALL };
    const mapping = child(
      `@trigger-${target.name}+${queue.name}`,
      (scope, id) => new CfnEventSourceMapping(scope, id, props),
    );
    // Lambda checks that the function's role may receive.
    const needed = [...created(target.name), ...created(queue.name), ...asList(policies.get(target.profile ?? ''))];
    dependencies.set(mapping, needed);
  }
  for (const target of plan.part === 'live' ? [] : plan.resources) {
    const agent = agentName(target.name, 'trigger');
    for (const schedule of createSchedules(target, context, child))
      dependencies.set(schedule, [...created(target.name), ...asList(policies.get(agent))]);
  }
}

/** Schedules and their role are always in the setup part, so that the manager needs no `iam:PassRole` for that role. */
function createSchedules(target: PlannedResource, { identities, values }: Context, child: Child): CfnResource[] {
  const schedules = schedulesOf(target);
  if (schedules.length === 0) return [];
  const { CfnSchedule, CfnScheduleGroup } = onDemand.scheduler();
  const { planned, role } = identities.get(agentName(target.name, 'trigger')) as Identity;
  const name = values.resolve(planned.physicalName);
  const group = child(`@schedules-${target.name}`, (scope, id) => new CfnScheduleGroup(scope, id, { name }));
  return schedules.map((cron) => {
    const props = {
      name: nameHash(cron),
      groupName: group.ref,
      scheduleExpression: awsCron(cron),
      scheduleExpressionTimezone: 'UTC',
      flexibleTimeWindow: { mode: 'OFF' },
      target: { arn: values.resolve(target.cloudId), roleArn: role.roleArn },
    };
    return child(`@schedule-${target.name}+${props.name}`, (scope, id) => new CfnSchedule(scope, id, props));
  });
}
