import { Aws, type Stack, Token } from 'aws-cdk-lib/core';
import { getOrCreate } from '../../../model/basics/collections';
import { isDeferred, mapPlaceholders, placeholder } from '../../../model/plan/deferred';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import { isAttached, sharedOn } from '../../construct-tree';
import type { Context } from '../context';

/** The resources whose names must be unique beyond their region, and where. */
const UNIQUE_IN = { role: 'all regions of an account', bucket: 'all accounts and regions' } as const;

/** Whether two CDK stacks are in the same account or region. Undefined if either is known only at deployment. */
function same(a: Stack, b: Stack, key: 'account' | 'region'): boolean | undefined {
  return Token.isUnresolved(a[key]) || Token.isUnresolved(b[key]) ? undefined : a[key] === b[key];
}

/**
 * Refuses a role or a bucket whose name is also used by a CDK stack in another region or account. A fixed prefix can
 * cause that.
 *
 * Two CDK stacks that may be in the same account and region are not refused: they are often alternatives, of which one
 * is deployed.
 */
export function claimGlobalName(kind: keyof typeof UNIQUE_IN, physicalName: string, context: Context): void {
  const { host, scope, values } = context;
  const name = mapPlaceholders(physicalName, (one) =>
    values.resolve(placeholder(one)) === Aws.STACK_NAME && !host.nested ? host.stackName : placeholder(one),
  );
  if (isDeferred(name)) return;
  const inApp = sharedOn(host.node.root, 'aws.globalNames', () => new Map<string, Context[]>());
  const claims = getOrCreate(inApp, `${kind} ${name}`, () => []);
  for (const other of claims.filter((one) => isAttached(one.scope))) {
    const [account, region] = [same(host, other.host, 'account'), same(host, other.host, 'region')];
    if (kind === 'role' ? region !== false || account === false : region !== false && account !== false) continue;
    // A name need only be unique within its partition, such as China or GovCloud.
    const partitionOf = (one: Stack): string | undefined =>
      /^(cn|us-gov|us-iso\w?|eusc|eu-isoe)-/.exec(one.region)?.[1];
    if (partitionOf(host) !== partitionOf(other.host)) continue;
    const problem = {
      code: 'duplicate-name',
      message: `this stack and ${quote(other.scope.node.path)} both create the ${kind} ${quote(name)}, and that name is unique in ${UNIQUE_IN[kind]}`,
      fix: 'Give each a "prefix" of its own, such as one that ends in its region, or leave "prefix" out.',
    };
    const place = { path: scope.node.path };
    if (kind === 'bucket' || account) throw PermissionsError.of(problem, place);
    context.warn({ ...problem, severity: 'warning', message: `if they are in one account, ${problem.message}`, place });
  }
  claims.push(context);
}
