// The grants that SAM adds and that are not read, each limited to what its resource shows that it can affect.
import { isRecord, own, unique } from '../../../model/basics/collections';
import { generatedName } from '../../../model/deployment/unknown-values';
import { arnOf } from '../../aws/arns';
import type { Confinement } from '../../aws/policy-writers';
import { ORIGINS } from '../evaluate/origins';
import type { Resource } from '../evaluate/resource';
import { mapPolicies, policyForm } from '../evaluate/serverless';
import { permissionId, templateDocument } from '../evaluate/serverless-grants';
import { type Alternative, alternativesOf, fieldOf, isFields, itemsAt, type Value } from '../evaluate/values';
import { nounOf } from '../types/other-types';
import {
  CONFINED_TEMPLATES,
  EVENT_EXTRAS,
  POLLED_EVENTS,
  PUSHED_EVENTS,
  SERVERLESS_FUNCTION,
  TEMPLATE_SERVICES,
  TRUSTED_SERVICES,
  WITHOUT_GRANTS,
} from '../types/serverless-types';
import type { Inventory } from './inventory';
import { confinedTo, type Mentions } from './mentions';
import { runsAs } from './runs-as';

/** One thing that SAM adds. `reason` follows "SAM's transform, which adds". */
export interface Addition extends Confinement {
  readonly reason: string;
}

const API_POLICY: Addition = { reason: "the API's policy", actions: ['execute-api:*'] };

export function serverlessAdditions(resource: Resource, inventory: Inventory, mentions: Mentions): Addition[] {
  const { type, entry } = resource;
  const connectors = Object.values(isRecord(entry.Connectors) ? entry.Connectors : {}).map((connector) =>
    connectorOf(
      resource,
      resource,
      resource.stack.evaluate(isRecord(connector) ? connector.Properties : undefined),
      inventory,
    ),
  );
  if (!type.startsWith('AWS::Serverless::') || WITHOUT_GRANTS.test(type)) return connectors;
  if (type === 'AWS::Serverless::Connector') {
    const source = resource.stack.resources.get(resource.text('Source.Id') ?? '');
    return [connectorOf(resource, source, { Destination: resource.property('Destination') }, inventory)];
  }
  if (/::(Http)?Api$/.test(type)) return [...connectors, ...ofApi(resource, nounOf(type), inventory)];
  if (/::(GraphQLApi|CapacityProvider)$/.test(type)) {
    const principals = [addedRole(resource, `${resource.id}Role`), 'appsync.amazonaws.com'];
    return [...connectors, { reason: 'roles of its own', principals }];
  }
  if (!Object.hasOwn(TRUSTED_SERVICES, type)) return [{ reason: 'resources that are not known' }];
  if (resource.hasHiddenProperties) return [{ reason: 'a role' }];
  const mayLackRole = alternativesOf(resource.property('Role')).some(({ value }) => value === undefined);
  const role = mayLackRole
    ? [{ reason: 'a role', principals: [addedRole(resource, `${resource.id}Role`), ...runsAs(resource, inventory)] }]
    : [];
  return [...connectors, ...role, ...ofRole(resource, inventory, mentions), ...ofEvents(resource, inventory)];
}

/** The ARN of a role that is not among the identities, since only SAM knows its policies. */
function addedRole({ stack }: Resource, id: string): string {
  return arnOf('role', stack.environment, { name: generatedName(stack.name, id) });
}

/** What SAM adds for an API's settings and for `Globals`. The implicit API of a function's event has only `Globals`. */
function ofApi(api: Resource, kind: string, inventory: Inventory): Addition[] {
  const { stack } = api;
  const globals = stack.evaluate(own(stack.section('Globals'), kind));
  const items = (path: string): Alternative[] => [...api.items(path), ...itemsAt(globals, path.split('.'))];
  const authorizers = items('Auth.Authorizers').flatMap(({ value }) =>
    isFields(value) ? Object.values(value) : [value],
  );
  const functions = authorizers
    .flatMap((one) => itemsAt(one, ['FunctionArn']))
    .map(({ value }) => stack.text(value) as string);
  const targets = functions.map((name) => inventory.arnOf('function', name, stack, true));
  const invoke = { principals: ['apigateway.amazonaws.com'], targets, actions: ['lambda:InvokeFunction'] };
  const hasPolicy = ['Policy', 'Auth.ResourcePolicy', 'DefinitionBody.x-amazon-apigateway-policy'].some(
    (path) => items(path).length > 0,
  );
  return [
    ...(targets.length > 0 ? [{ reason: "a permission for each of the API's authorizers", ...invoke }] : []),
    ...(hasPolicy ? [API_POLICY] : []),
  ];
}

/** What SAM adds to the role that it creates. To a role that is given it adds nothing. */
function ofRole(resource: Resource, inventory: Inventory, mentions: Mentions): Addition[] {
  const { id, stack, written } = resource;
  const principals = runsAs(resource, inventory);
  if (principals[0] !== stack.resources.get(`${id}Role`)?.arn) return [];
  const targetsIn = (value: Value): string[] => mentions.in(resource, value).targets;
  const additions: Addition[] = [];
  mapPolicies(written.Policies, (policy) => {
    const isUnread = policyForm(policy) === 'template' && !templateDocument(policy);
    for (const [name, argument] of isUnread ? Object.entries(policy as object) : []) {
      const service = Object.entries(TEMPLATE_SERVICES).find(([start]) => name.startsWith(start))?.[1];
      const targets = CONFINED_TEMPLATES.test(name) ? targetsIn(stack.evaluate(argument)) : [];
      const actions = service ? [`${service}:*`] : [];
      additions.push({ reason: `the policy template ${name}`, ...confinedTo({ principals, targets, actions }) });
    }
  });
  if (written.DeadLetterQueue != null) {
    const targets = targetsIn(resource.property('DeadLetterQueue'));
    additions.push({
      reason: 'a policy for dead letters',
      ...confinedTo({ principals, targets, actions: ['sns:Publish', 'sqs:SendMessage'] }),
    });
  }
  if (resource.items('EventInvokeConfig.DestinationConfig').length > 0) {
    const actions = [
      'events:PutEvents',
      'lambda:InvokeFunction',
      's3:ListBucket',
      's3:PutObject',
      'sns:Publish',
      'sqs:SendMessage',
    ];
    additions.push({ reason: "a policy for the function's destinations", principals, actions });
  }
  return additions;
}

function ofEvents(resource: Resource, inventory: Inventory): Addition[] {
  const { id, stack, type, arn, written } = resource;
  const events = resource
    .items('Events')
    .flatMap(({ value }) => Object.entries(isFields(value) ? value : { '': value }));
  const additions = events.flatMap(([name, event]): Addition[] => {
    const kind = stack.text(fieldOf(event, 'Type')) ?? '';
    const reason = `the grants for the event ${name}`.trim();
    const extras = Object.keys(fieldOf(event, 'Properties') ?? {}).some((key) => EVENT_EXTRAS.test(key));
    const service = own(PUSHED_EVENTS, kind);
    const isFunction = type === SERVERLESS_FUNCTION;
    const caller = service && isFunction ? service : addedRole(resource, `${id}${name}Role`);
    const invoke = {
      reason,
      principals: [caller],
      targets: [arn],
      actions: [isFunction ? 'lambda:InvokeFunction' : 'states:Start*'],
    };
    const permission = stack.resources.get(permissionId(id, name));
    const isRead = Object.hasOwn(POLLED_EVENTS, kind) || (permission !== undefined && ORIGINS.has(permission.entry));
    const usual = isRead ? [] : service || kind === 'ScheduleV2' ? [invoke] : undefined;
    const implicit = /^(Http)?Api$/.test(kind) ? ofApi(resource, kind, inventory) : [];
    const policy = itemsAt(event, ['Properties', 'Auth', 'ResourcePolicy']).map(() => API_POLICY);
    if (usual && !extras) return [...usual, ...policy, ...implicit];
    return [{ reason, principals: unique([...runsAs(resource, inventory), caller, service ?? caller]) }];
  });
  const deploys = { reason: 'a role for CodeDeploy', principals: [addedRole(resource, 'CodeDeployServiceRole')] };
  return written.DeploymentPreference == null ? additions : [...additions, deploys];
}

/** A connector lets its source use each destination. If the destination polls, it gets permissions on the source. */
function connectorOf(
  holder: Resource,
  source: Resource | undefined,
  properties: Value,
  inventory: Inventory,
): Addition {
  const { stack } = holder;
  const destinations = [fieldOf(properties, 'Destination')]
    .flat()
    .map((one) => stack.resources.get(stack.text(fieldOf(one, 'Id')) ?? ''));
  const ends = [source, ...destinations];
  const reason = 'the policies of a connector';
  if (!source || !ends.every((end) => end?.known)) return { reason };
  const acts = source.known?.kind === 'function' || source.known?.kind === 'stateMachine';
  const reached = (acts ? destinations : ends) as Resource[];
  // The executions of a state machine have ARNs that do not start with its own.
  const arns = reached.map(({ known, arn }) => (known?.kind === 'stateMachine' ? '*' : arn));
  return { reason, ...confinedTo({ principals: acts ? runsAs(source, inventory) : [], targets: arns }) };
}
