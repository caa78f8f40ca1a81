import { baseOperator } from '../../model/clouds/aws-operators';
import { asList } from '../../model/basics/collections';
import { quote } from '../../model/basics/diagnostics';
import type { AwsStatement } from '../../model/clouds/documents';
import { fillInsOf, idFault } from '../../model/clouds/impossible-ids';
import type { LoadedAwsEntry } from '../../model/sets/loaded-set';
import type { Path } from '../../model/basics/validate';
import type { BoundEntry } from '../grants/bind';
import type { GrantContext } from '../grants/grant-context';

const FIX = 'Write the value, or a variable such as ${awsRegion}, ${awsAccountId} or one of your "parameters".';

/** Why a condition's value cannot be an ARN or an account id, if its operator or its key expects one. */
function valueFault(operator: string, key: string, value: string): string | undefined {
  if (/:(Principal|Resource|Source)Account$/i.test(key) && fillInsOf(value).length > 0)
    return 'it is not an account id';
  // A wildcard of StringLike can stand for several fields, after which the rest cannot be told apart.
  const isArn = baseOperator(operator).startsWith('Arn') || (/arn$/i.test(key) && !value.includes('*'));
  return isArn ? idFault('aws', value) : undefined;
}

/**
 * Reports each ARN in a statement that no resource can have. An Allow on it would grant nothing, and a Deny block
 * nothing.
 */
export function checkArns(
  grantContext: GrantContext,
  bound: BoundEntry<LoadedAwsEntry>,
  statement: AwsStatement,
): void {
  const locate = grantContext.locatorOf(bound);
  // A built-in set names only resources of the stack, whose ids have been checked.
  if (!locate) return;
  const set = bound.scopedSet.set.id;
  const report = (text: string, fault: string | undefined, path: Path): void => {
    if (!fault) return;
    const message = `set ${quote(set)} names ${quote(text)}, which cannot exist: ${fault}`;
    grantContext.compilation.reporter.error({ code: 'invalid-value', message, fix: FIX, set }, locate(path));
  };
  const key = statement.Resource ? 'resources' : 'notResources';
  const arns = statement.Resource ?? statement.NotResource ?? [];
  // The statement drops repeated ARNs, so its indexes match the binding's only if there were no repeats.
  const aligned = arns.length === bound.binding[key]?.length;
  arns.forEach((arn, at) => report(arn, idFault('aws', arn), aligned ? [key, at] : [key]));
  for (const [operator, tests] of Object.entries(statement.Condition ?? {})) {
    for (const [name, held] of Object.entries(tests)) {
      for (const value of asList(held).map(String)) {
        report(value, valueFault(operator, name, value), ['condition', operator, name]);
      }
    }
  }
}
