// Notifications, dead letters and triggers.
import type { Construct } from 'constructs';
import { groupBy } from '../../model/basics/collections';
import { awsCron } from '../../model/declarations/cron';
import { nameHash } from '../../model/basics/hash';
import { isInPart, type Plan, type PlannedResource } from '../../model/plan/plan';
import type { Owner } from '../../model/plan/plan-documents';
import { agentName, mappingsIn, notifiedQueues, schedulesOf, wiringOf } from '../../model/declarations/wiring';
import { deadLetterSources, MESSAGES_PER_CALL, S3_EVENTS } from '../settings/aws';
import type { Add, Element, TerraformLayer } from '../terraform';
import { resourcesByName } from '../../model/plan/resources-by-name';
import type { AwsTypes } from './context';
import { tlsOnly } from './resources/tls-only';

/** What the part has created so far. */
export interface Made {
  readonly terraform: TerraformLayer<AwsTypes>;
  elementsOf(owner: Owner): readonly Element[];
  /** The resources that give a profile's role its policies. */
  policiesOf(profile: string): readonly Element[];
}

export function createWiring(scope: Construct, plan: Plan, made: Made): void {
  const { terraform } = made;
  const named = resourcesByName(plan);
  const of = (name: string): readonly Element[] => made.elementsOf({ kind: 'resource', name });
  const at = (name: string): Add<AwsTypes> => terraform.at(scope, '@wiring', name);
  addServiceStatements(plan, at, of);

  const sources = deadLetterSources(plan);
  for (const resource of plan.resources.filter((one) => isInPart(plan.part, one))) {
    const { name } = resource;
    const [add, [main]] = [at(name), of(name)];
    const queues = notifiedQueues(resource);
    if (queues.length > 0) {
      const queue = queues.map((one) => ({
        queue_arn: named(one.queue).cloudId,
        events: one.events.map((event) => S3_EVENTS[event]),
      }));
      // S3 sends a test message, which the queue's policy must allow, and takes one change to a bucket at a time.
      add(`notify-${name}`, 'aws_s3_bucket_notification', { bucket: main.get('id'), queue }).waitFor([
        ...of(name).slice(1),
        ...queues.flatMap((one) => of(one.queue)),
      ]);
    }
    const { deadLetter } = wiringOf(resource);
    if (deadLetter) {
      const redrive = {
        deadLetterTargetArn: named(deadLetter.queue).cloudId,
        maxReceiveCount: deadLetter.afterAttempts,
      };
      main.set('redrive_policy', add.json('redrive', redrive));
      main.waitFor(of(deadLetter.queue).slice(0, 1));
    }
    const allowed = sources.get(name);
    if (allowed) main.set('redrive_allow_policy', add.json('redrive-sources', allowed));
  }

  for (const { target, queue } of mappingsIn(plan)) {
    const mapping = at(target.name).named(queue.name)(
      `trigger-${target.name}+${queue.name}`,
      'aws_lambda_event_source_mapping',
      {
        function_name: target.physicalName,
        event_source_arn: queue.cloudId,
        batch_size: MESSAGES_PER_CALL,
      },
    );
    // Lambda checks that the function's role may receive.
    mapping.waitFor([of(target.name)[0], of(queue.name)[0], ...made.policiesOf(target.profile as string)]);
  }
  for (const target of plan.part === 'live' ? [] : plan.resources) createSchedules(at(target.name), target, made);
}

/**
 * Adds the statements for AWS's own services. A queue or a key has one policy only, so they are appended to the
 * statement that it has by default.
 */
function addServiceStatements(
  plan: Plan,
  at: (name: string) => Add<AwsTypes>,
  of: (name: string) => readonly Element[],
): void {
  const named = resourcesByName(plan);
  const root = `arn:${plan.variables.awsPartition}:iam::${plan.variables.awsAccountId}:root`;
  for (const [name, held] of groupBy(plan.aws?.serviceStatements ?? [], ({ resource }) => resource)) {
    const { type, cloudId } = named(name);
    const holder = of(name).find((one) => one.type === 'aws_kms_key' || one.type === 'aws_sqs_queue_policy');
    const base =
      type === 'key'
        ? [{ Effect: 'Allow', Principal: { AWS: root }, Action: 'kms:*', Resource: '*' }]
        : tlsOnly('sqs', [cloudId]).Statement;
    const Statement = [...base, ...held.map(({ statement }) => statement)];
    holder?.set('policy', at(name).json('policy', { Version: '2012-10-17', Statement }));
  }
}

/** Schedules and their role are always in the setup part, so that the manager needs no `iam:PassRole` for that role. */
function createSchedules(add: Add<AwsTypes>, target: PlannedResource, made: Made): void {
  const schedules = schedulesOf(target);
  if (schedules.length === 0) return;
  const agent = agentName(target.name, 'trigger');
  const [role] = made.elementsOf({ kind: 'profile', name: agent });
  const group = add(`schedules-${target.name}`, 'aws_scheduler_schedule_group', { name: role.get('name') });
  for (const cron of schedules) {
    const name = nameHash(cron);
    const schedule = add.named(name)(`schedule-${target.name}+${name}`, 'aws_scheduler_schedule', {
      name,
      group_name: group.get('name'),
      schedule_expression: awsCron(cron),
      schedule_expression_timezone: 'UTC',
      flexible_time_window: { mode: 'OFF' },
      target: { arn: target.cloudId, role_arn: role.get('arn') },
    });
    schedule.waitFor([made.elementsOf({ kind: 'resource', name: target.name })[0], ...made.policiesOf(agent)]);
  }
}
