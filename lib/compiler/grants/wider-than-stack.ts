import { CelScanner } from '../../model/clouds/cel';
import type { AwsStatement, GcpPolicyBinding } from '../../model/clouds/documents';
import type { StackSettings } from '../../model/plan/plan';
import { isWithin, resourceGroupId } from '../../model/clouds/azure-ids';
import type { BoundEntry } from './bind';
import type { Inventory } from '../inventory';

// Each exported function says why a grant is wider than the stack, or returns undefined. A doubtful grant counts as
// wider.

/**
 * If the text before a name matches this, the name is not the stack's resource: a wildcard comes first, or it is the
 * end of a longer name, or it is an object key in another bucket.
 */
const BEFORE_ANOTHER_NAME = /[*?]|[\w.-]$|(:s3:::|\/buckets\/)[^/]+\//;

/** Whether `text` names one of the stack's resources, with no wildcard before the name or directly after it. */
function namesStackResource(text: string, { target, variables }: BoundEntry, stack: StackSettings): boolean {
  const names = [
    stack.prefix,
    target?.planned.cloudId,
    target?.planned.physicalName,
    variables.imageRepository,
    variables.keyArn,
    variables.clusterArn,
  ];
  return names.some((name) => {
    const at = name === undefined ? -1 : text.indexOf(name);
    // `app*` also matches names other than `app`. The exception is `-??????`, which ends the ARN of a secret.
    const after = text.slice(at + (name?.length ?? 0));
    const nameSpace = variables.secretPrefix !== undefined && after[0] === variables.secretPrefix.at(-1);
    const goesOn = name === stack.prefix || nameSpace ? /^[*?A-Za-z0-9]/ : /^(?!-\?{6}$)[*?\w.-]/;
    return at >= 0 && !BEFORE_ANOTHER_NAME.test(text.slice(0, at)) && !goesOn.test(after);
  });
}

export function awsWiderThanStack(
  statement: AwsStatement,
  bound: BoundEntry,
  stack: StackSettings,
): string | undefined {
  if (statement.Effect === 'Deny') return undefined;
  if (!statement.Resource) return 'It applies to every resource but those that it lists.';
  const keys = Object.entries(statement.Condition ?? {}).flatMap(([operator, held]) =>
    operator === 'StringEquals' ? Object.keys(held) : [],
  );
  const limitedToAccount = keys.some((key) => /^(aws|s3):ResourceAccount$/i.test(key));
  // The ARN of an ECS task does not name its service, and a model's ARN does not name the inference profile. For these,
  // a condition is what limits the grant.
  const equals = statement.Condition?.StringEquals ?? {};
  const through = equals['aws:ResourceTag/aws:ecs:serviceName'] ?? equals['bedrock:InferenceProfileArn'];
  if (typeof through === 'string' && namesStackResource(through, bound, stack)) return undefined;
  for (const resource of statement.Resource) {
    // Any region of the stack's own account is still the stack's.
    if (!namesStackResource(resource.replace(/^(arn:[^:]*:[^:]*):\*:/, '$1::'), bound, stack)) {
      return resource === '*'
        ? 'It applies to every resource.'
        : `${resource} is not confined to the stack's resources.`;
    }
    if (/^arn:[^:]*:s3:::[^/]*[*?]/.test(resource) && !limitedToAccount) {
      return `${resource} also matches buckets in other accounts; add a condition on s3:ResourceAccount.`;
    }
  }
  return undefined;
}

export function gcpWiderThanStack(
  { scope, condition }: GcpPolicyBinding,
  bound: BoundEntry,
  stack: StackSettings,
  inventory: Inventory,
): string | undefined {
  // The only project-level binding that wiring makes has a condition that limits it to one service's host.
  if (bound.scopedSet.wiredFor !== undefined) return undefined;
  if (inventory.ownerOf(scope) || (!/^projects\/[^/]+$/.test(scope) && namesStackResource(scope, bound, stack)))
    return undefined;
  if (!condition) return `It is bound on ${scope}, with no condition.`;
  const negates = /!|\?|false/.test(new CelScanner().read(condition.expression).code);
  const confined = condition.expression
    .split('||')
    .every((choice) => /resource\.name\s*(==|\.startsWith)/.test(choice) && namesStackResource(choice, bound, stack));
  return confined && !negates
    ? undefined
    : `It is bound on ${scope}, and its condition does not confine it to the stack.`;
}

export function azureWiderThanStack(scope: string, stack: StackSettings, inventory: Inventory): string | undefined {
  if (isWithin(scope, resourceGroupId(stack)) || inventory.ownerOf(scope)) return undefined;
  return `It is assigned at ${scope}, outside the stack's resource group.`;
}
