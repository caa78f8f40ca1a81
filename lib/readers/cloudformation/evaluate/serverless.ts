// The roles, permissions and function URLs that SAM adds to a template, as far as the template spells them out.
import { asList, isRecord, own } from '../../../model/basics/collections';
import { POLLED_EVENTS, SERVERLESS_FUNCTION, TRUSTED_SERVICES } from '../types/serverless-types';
import { ORIGINS } from './origins';
import { eventPermissions, templateDocument } from './serverless-grants';

type Written = Readonly<Record<string, unknown>>;

const NO_VALUE = { Ref: 'AWS::NoValue' };

const record = (value: unknown): Written => (isRecord(value) ? value : {});

/** `Resources` with the globals merged into each function, and with plain resources for what SAM would add. */
export function withServerlessResources(resources: Written, globals: Written): Written {
  const serviceOf = (entry: unknown): string | undefined =>
    isRecord(entry) && typeof entry.Type === 'string' ? own(TRUSTED_SERVICES, entry.Type) : undefined;
  if (!Object.values(resources).some(serviceOf)) return resources;
  const entries = Object.entries(resources).flatMap(([id, entry]): [string, unknown][] => {
    const service = serviceOf(entry);
    if (!service || !isRecord(entry)) return [[id, entry]];
    const isFunction = entry.Type === SERVERLESS_FUNCTION;
    const ignored = asList(entry.IgnoreGlobals);
    const inherited = Object.entries(record(globals[isFunction ? 'Function' : 'StateMachine'])).filter(
      ([key]) => !ignored.includes(key) && !ignored.includes('*'),
    );
    const properties = merged(Object.fromEntries(inherited), record(entry.Properties));
    const made: Record<string, Written> = {
      ...(properties.Role == null && { [`${id}Role`]: roleOf(properties, service, isFunction) }),
      ...(properties.FunctionUrlConfig != null && urlOf(id, properties.FunctionUrlConfig)),
    };
    if (isFunction) Object.assign(made, eventPermissions(id, properties.Events));
    const Role = properties.Role ?? { 'Fn::GetAtt': [`${id}Role`, 'Arn'] };
    const added = Object.entries(made).filter(([name]) => !Object.hasOwn(resources, name));
    return [[id, { ...entry, Properties: { ...properties, Role } }] as const, ...added].map(([name, one]) => {
      const conditional = { ...one, Condition: entry.Condition };
      ORIGINS.set(conditional, ORIGINS.get(entry) ?? id);
      return [name, conditional];
    });
  });
  return Object.fromEntries(entries);
}

/** SAM merges a map of the globals with the resource's own. One level is all that matters here. */
function merged(globals: Written, properties: Written): Written {
  const isMap = (value: unknown): value is Written => isRecord(value) && !isCall(value);
  const both = Object.entries(properties).map(([key, value]) => {
    const global = own(globals, key);
    return [key, isMap(global) && isMap(value) ? { ...global, ...value } : value];
  });
  return { ...globals, ...Object.fromEntries(both) };
}

function isCall(value: Written): boolean {
  return Object.keys(value).length === 1 && /^(Ref$|Fn::)/.test(Object.keys(value)[0]);
}

/** What an entry of `Policies` is: a managed policy, a policy document, or one of SAM's policy templates. */
export function policyForm(policy: unknown): 'managed' | 'document' | 'template' {
  if (!isRecord(policy) || isCall(policy)) return 'managed';
  return 'Statement' in policy ? 'document' : 'template';
}

/** Rewrites each entry of `Policies`, inside any `Fn::If` that holds it. */
export function mapPolicies(policies: unknown, map: (policy: unknown) => unknown, depth = 0): unknown {
  if (depth > 64) return map({ 'Fn::Transform': null });
  if (Array.isArray(policies)) return policies.map((one) => mapPolicies(one, map, depth + 1));
  const branches = record(policies)['Fn::If'];
  if (!Array.isArray(branches)) return policies == null ? NO_VALUE : map(policies);
  return { 'Fn::If': [branches[0], ...branches.slice(1).map((one) => mapPolicies(one, map, depth + 1))] };
}

function managedArn(name: string): unknown {
  return { 'Fn::Join': ['', ['arn:', { Ref: 'AWS::Partition' }, `:iam::aws:policy/${name}`]] };
}

function roleOf(properties: Written, service: string, isFunction: boolean): Written {
  const { Policies, Tracing, VpcConfig, Events, DurableConfig } = properties;
  const polled = Object.values(record(Events)).map((event) =>
    own(POLLED_EVENTS, `${asList(record(event).Type).find((type) => typeof type === 'string')}`),
  );
  const added = [
    isFunction && `service-role/AWSLambdaBasic${DurableConfig ? 'DurableExecutionRolePolicy' : 'ExecutionRole'}`,
    VpcConfig != null && 'service-role/AWSLambdaVPCAccessExecutionRole',
    Tracing != null && Tracing !== 'Disabled' && record(Tracing).Enabled !== false && 'AWSXrayWriteOnlyAccess',
    ...polled,
  ].filter((name) => typeof name === 'string');
  const managed = mapPolicies(Policies, (policy) => {
    if (policyForm(policy) !== 'managed') return NO_VALUE;
    return typeof policy === 'string' && !policy.startsWith('arn:') ? managedArn(policy) : policy;
  });
  const trust = { Effect: 'Allow', Principal: { Service: service }, Action: 'sts:AssumeRole' };
  return {
    Type: 'AWS::IAM::Role',
    Properties: {
      Path: properties.RolePath,
      PermissionsBoundary: properties.PermissionsBoundary,
      AssumeRolePolicyDocument: properties.AssumeRolePolicyDocument ?? { Version: '2012-10-17', Statement: [trust] },
      ManagedPolicyArns: [[...new Set(added)].map(managedArn), managed],
      Policies: mapPolicies(Policies, (policy) => {
        const PolicyDocument = policyForm(policy) === 'document' ? policy : templateDocument(policy);
        return PolicyDocument ? { PolicyDocument } : NO_VALUE;
      }),
    },
  };
}

function urlOf(id: string, config: unknown): Record<string, Written> {
  const { AuthType } = record(config);
  const url = { Type: 'AWS::Lambda::Url', Properties: { TargetFunctionArn: { Ref: id }, AuthType } };
  const open = {
    FunctionName: { Ref: id },
    Action: 'lambda:InvokeFunctionUrl',
    Principal: '*',
    FunctionUrlAuthType: 'NONE',
  };
  const permission = { Type: 'AWS::Lambda::Permission', Properties: open };
  return { [`${id}Url`]: url, ...(AuthType !== 'AWS_IAM' && { [`${id}UrlPublicPermissions`]: permission }) };
}
