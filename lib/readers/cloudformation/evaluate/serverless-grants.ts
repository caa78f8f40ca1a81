// The policies and Lambda permissions that SAM writes for a function's `Policies` and `Events`.
import { isRecord, own } from '../../../model/basics/collections';
import { POLICY_TEMPLATES } from '../types/serverless-policies';
import { PUSHED_EVENTS } from '../types/serverless-types';

type Written = Readonly<Record<string, unknown>>;

const HERE = '${AWS::Region}:${AWS::AccountId}';
const ACCOUNT = { Ref: 'AWS::AccountId' };

const arn = (rest: string, variables: Written = {}): Written => ({
  'Fn::Sub': [`arn:\${AWS::Partition}:${rest}`, variables],
});

/** The document that an entry such as `{ S3ReadPolicy: { BucketName } }` stands for. Undefined if it is not known. */
export function templateDocument(policy: unknown): Written | undefined {
  const entries = Object.entries(isRecord(policy) ? policy : {});
  const [name, parameters] = entries.length === 1 ? entries[0] : [''];
  const grants = own(POLICY_TEMPLATES, name);
  if (!grants || !isRecord(parameters)) return undefined;
  const needed = grants.flatMap(([, , resources]) => [...resources.matchAll(/\$\{(\w+)\}/g)].map(([, one]) => one));
  if (needed.some((one) => parameters[one] == null)) return undefined;
  const Statement = grants.map(([service, actions, resources]) => ({
    Sid: name,
    Effect: 'Allow',
    Action: actions.split(' ').map((action) => `${service}:${action}`),
    Resource: resources.split(' ').map((resource) => {
      if (resource === '*' || resource.endsWith('Arn}')) return { 'Fn::Sub': [resource, parameters] };
      return arn(`${service}:${service === 's3' ? ':' : HERE}:${resource}`, parameters);
    }),
  }));
  return { Version: '2012-10-17', Statement };
}

/** The logical id of the permission for a function's event. */
export function permissionId(id: string, event: string): string {
  return `${id}${event}Permission`;
}

/** The permission for each event with which a service calls the function, by logical id. */
export function eventPermissions(id: string, events: unknown): Record<string, Written> {
  const entries = Object.entries(isRecord(events) ? events : {}).flatMap(([name, event]) => {
    const { Type, Properties } = isRecord(event) ? event : ({} as Written);
    const Principal = typeof Type === 'string' && own(PUSHED_EVENTS, Type);
    const given = isRecord(Properties) ? Properties : {};
    // With a queue in between, the function polls and nothing calls it.
    if (!Principal || given.SqsSubscription) return [];
    const permission = { FunctionName: { Ref: id }, Action: 'lambda:InvokeFunction', Principal };
    const source = sourceOf(Type, `${id}${name}`, given);
    return [[permissionId(id, name), { Type: 'AWS::Lambda::Permission', Properties: { ...permission, ...source } }]];
  });
  return Object.fromEntries(entries) as Record<string, Written>;
}

/** The properties that limit a permission to its event's source. `made` is the logical id that SAM gives the event. */
function sourceOf(type: string, made: string, given: Written): Written {
  switch (type) {
    case 'AlexaSkill':
      return { EventSourceToken: given.SkillId };
    case 'Api':
      return { SourceArn: routeOf(given.RestApiId ?? 'ServerlessRestApi', given) };
    case 'HttpApi':
      return { SourceArn: routeOf(given.ApiId ?? 'ServerlessHttpApi', given) };
    case 'CloudWatchLogs':
      return { SourceArn: arn(`logs:${HERE}:log-group:\${Name}:*`, { Name: given.LogGroupName }) };
    case 'Cognito':
      return { SourceArn: arn(`cognito-idp:${HERE}:userpool/\${Id}`, { Id: referenceTo(given.UserPool) }) };
    case 'IoTRule':
      return { SourceArn: arn(`iot:${HERE}:rule/\${Name}`, { Name: { Ref: made } }), SourceAccount: ACCOUNT };
    case 'S3':
      return { SourceAccount: ACCOUNT };
    case 'SNS':
      return { SourceArn: given.Topic };
    default:
      return { SourceArn: { 'Fn::GetAtt': [made, 'Arn'] } };
  }
}

/** SAM takes a logical id as well as a `Ref`. */
function referenceTo(written: unknown): unknown {
  return typeof written === 'string' ? { Ref: written } : written;
}

function routeOf(api: unknown, { Method, Path }: Written): Written {
  const method = typeof Method === 'string' && !/^(any|x-amazon)/i.test(Method) ? Method.toUpperCase() : '*';
  const path = typeof Path === 'string' && Path.startsWith('/') ? Path.replace(/\{[^{}]*\}/g, '*') : '';
  const Route = method + path.replace(/(?<=.)\/$/, '');
  return arn(`execute-api:${HERE}:\${Api}/*/\${Route}`, { Api: referenceTo(api), Route });
}
