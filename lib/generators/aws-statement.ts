import { baseOperator } from '../model/clouds/aws-operators';
import { mapValues, takeUniqueName, unique } from '../model/basics/collections';
import { awsValueProblem } from '../model/conditions/aws-values';
import { PermissionsError, quote } from '../model/basics/diagnostics';
import type { AwsCondition, AwsConditionValue, AwsPolicy, AwsStatement } from '../model/clouds/documents';
import type { LoadedAwsEntry } from '../model/sets/loaded-set';
import type { AwsBinding } from '../model/sets/permission-set';
import { fill, type Encoder } from '../model/basics/template';
import type { Locate } from '../model/basics/validate';
import type { Variables } from '../model/sets/variables';
import { IAM_PATTERN, IAM_VALUE } from './encoders';
import type { GeneratorRequest } from './request';
import { entryWords } from './names';

function policyText(template: string, variables: Variables, encoder: Encoder): string {
  const text = fill(template, variables, encoder);
  const found = /[^\t\n\r\u0020-\u00ff⟦⟧]/u.exec(text);
  if (!found) return text;
  throw PermissionsError.of({
    code: 'invalid-value',
    message: `${quote(text)} contains ${quote(found[0])}, and IAM allows only Latin-1 characters in a policy`,
    fix: 'Remove it, or match it with "?" in the set.',
  });
}

function resource(template: string, variables: Variables): string {
  const text = policyText(template, variables, IAM_PATTERN);
  // An ARN must have six fields, unless it ends early in a wildcard or in a value that is known only at deployment.
  if (/^(\*$|⟦|\$\{(Tf)?Token\[|arn:(([^:]*:){4}|.*[*⟧}]$))/.test(text)) return text;
  throw PermissionsError.of({
    code: 'invalid-value',
    message: `the resource ${quote(text)} is not ${text.startsWith('arn:') ? 'a whole' : 'an'} ARN`,
    fix: 'Give "*" or an ARN such as "${resourceCloudId}".',
  });
}

function condition(block: AwsCondition, variables: Variables, locate?: Locate): AwsCondition {
  return mapValues(block, (keys, operator) => {
    const encoder = /^Arn|Like$/.test(baseOperator(operator)) ? IAM_PATTERN : IAM_VALUE;
    const value = (key: string, held: AwsConditionValue, ...index: number[]): AwsConditionValue => {
      const filled = typeof held === 'string' ? policyText(held, variables, encoder) : held;
      const problem = awsValueProblem(operator, key, filled);
      if (problem) throw PermissionsError.of(problem, locate?.(['condition', operator, key, ...index]));
      return filled;
    };
    return Object.fromEntries(
      Object.entries(keys).map(([key, held]) => [
        policyText(key, variables, IAM_PATTERN),
        Array.isArray(held) ? held.map((one, index) => value(key, one, index)) : value(key, held),
      ]),
    );
  });
}

/** Turns an entry into an IAM statement without a Sid. `locate` finds the binding's keys in the source, for errors. */
export function awsStatement(
  entry: LoadedAwsEntry,
  binding: AwsBinding,
  variables: Variables,
  locate?: Locate,
): AwsStatement {
  const { actions, notActions = [] } = entry.grant;
  const resources = unique((binding.resources ?? binding.notResources ?? []).map((one) => resource(one, variables)));
  const conditional = binding.condition && Object.keys(binding.condition).length > 0;
  return {
    Effect: entry.effect === 'Deny' ? 'Deny' : 'Allow',
    ...(actions ? { Action: unique(actions) } : { NotAction: unique(notActions) }),
    ...(binding.resources ? { Resource: resources } : { NotResource: resources }),
    ...(conditional && { Condition: condition(binding.condition ?? {}, variables, locate) }),
  };
}

export function awsPolicyOf(statements: AwsStatement[]): AwsPolicy {
  return { Version: '2012-10-17', Statement: statements };
}

/** The policy of one set. */
export function awsPolicy(request: GeneratorRequest): AwsPolicy {
  const { set, target, variables } = request;
  const sids = new Set<string>();
  return awsPolicyOf(
    request.bound(set.aws).map(([entry, binding]) => ({
      Sid: takeUniqueName(sids, entryWords(set, entry, set.aws).join('') + (target === 'resource' ? 'Resource' : '')),
      ...awsStatement(entry, binding, variables),
    })),
  );
}
