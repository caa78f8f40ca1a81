import type { AzurePlacement } from '../../generators/azure-documents';
import { azureConditionProblem } from '../../model/conditions/azure-expression';
import { quote } from '../../model/basics/diagnostics';
import type { LoadedAzureEntry } from '../../model/sets/loaded-set';
import type { BoundEntry } from '../grants/bind';
import type { GrantContext } from '../grants/grant-context';

/** Reports a condition that Azure would refuse. */
export function checkCondition(
  grantContext: GrantContext,
  bound: BoundEntry<LoadedAzureEntry>,
  { condition }: AzurePlacement,
): void {
  const problem = condition && azureConditionProblem(condition);
  if (!problem) return;
  const { set } = bound.scopedSet;
  const place = bound.binding.condition
    ? grantContext.locatorOf(bound)?.(['condition'])
    : set.locate?.([...bound.entry.path, 'condition']);
  const message = `set ${quote(set.id)}: ${problem.message}`;
  grantContext.compilation.reporter.error({ ...problem, message, set: set.id }, place ?? grantContext.placeOf(bound));
}
