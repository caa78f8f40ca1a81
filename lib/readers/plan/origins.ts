import { canonicalJson, defined, mapValues, sortedUnique } from '../../model/basics/collections';
import type {
  AwsAttachedPolicy,
  AwsPolicyStatement,
  AzureAccess,
  Contents,
  GcpBinding,
} from '../../model/deployment/contents';

/**
 * Links each statement, binding and assignment that exactly equals one of the Plan's to the grants that produced it.
 */
export function withOrigins(read: Contents, declared: Contents): Contents {
  const { aws, gcp, azure } = read;
  const statements = new Map(
    declared.aws?.policies.flatMap((policy) =>
      policy.statements.map(({ statement, grants }) => [
        statementKey(policy, statement),
        { grants, noun: policy.noun },
      ]),
    ),
  );
  const policies = aws?.policies.map((policy) => {
    const known = policy.statements.map(({ statement }) => statements.get(statementKey(policy, statement)));
    return {
      ...policy,
      noun: known.find((one) => one?.grants)?.noun ?? policy.noun,
      statements: policy.statements.map((one, at) => defined({ ...one, grants: known[at]?.grants })),
    };
  });
  return {
    ...read,
    ...(aws && policies && { aws: { ...aws, policies } }),
    ...(gcp && { gcp: { ...gcp, bindings: marked(gcp.bindings, declared.gcp?.bindings, bindingKey) } }),
    ...(azure && {
      azure: { ...azure, assignments: marked(azure.assignments, declared.azure?.assignments, accessKey) },
    }),
  };
}

/** The Plan also knows the names and the content of the roles that it delegates. */
function marked<T extends object>(read: T[], declared: T[] = [], keyOf: (one: T) => string): T[] {
  const known = new Map(declared.map((one) => [keyOf(one), one]));
  return read.map((one) => ({ ...known.get(keyOf(one)), ...one }));
}

/** A framework may reorder a list, and write a value as text. */
function statementKey({ kind, on }: AwsAttachedPolicy, { Condition = {}, ...rest }: AwsPolicyStatement): string {
  const ordered = (value: unknown): unknown =>
    Array.isArray(value)
      ? sortedUnique(value.map(String))
      : typeof value === 'object'
        ? mapValues(value as Record<string, unknown>, ordered)
        : [String(value)];
  const key = canonicalJson([kind, on, ordered(rest), ordered(Condition)]);
  return key.replace(/arn:(⟦awsPartition⟧|aws[a-z-]*):/g, '');
}

function bindingKey({ member, role, scope, condition }: GcpBinding): string {
  return JSON.stringify([member, role, scope, condition]);
}

function accessKey({ kind, principal, scope, roleId, condition }: AzureAccess): string {
  return JSON.stringify([kind, principal, scope, roleId, condition]).toLowerCase();
}
