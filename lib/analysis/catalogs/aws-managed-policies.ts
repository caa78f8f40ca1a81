// AWS's own managed policies, as they were when the library was built.
import { asList, getOrCreate } from '../../model/basics/collections';
import type { AwsPolicyStatement } from '../../model/deployment/contents';
import { libraries } from '../../model/on-demand';
import { tables } from '../on-demand';

const MANAGED_ARN = /^arn:([^:]+|⟦[^⟧]+⟧):iam::aws:policy\/([^\t\n]+)$/;
const LISTS = ['Action', 'NotAction', 'Resource', 'NotResource'];

const policies = new Map<string, AwsPolicyStatement[] | undefined>();
let lines: Buffer | undefined;

/**
 * The statements of a policy's default version, without their Sids. Undefined if the ARN is not one of AWS's policies,
 * or if the policy is newer than the library.
 *
 * The ARNs in the statements get the partition of `arn`, which may be a placeholder.
 */
export function awsManagedPolicy(arn: string): AwsPolicyStatement[] | undefined {
  const [, partition, name] = MANAGED_ARN.exec(arn) ?? [];
  if (name === undefined) return undefined;
  return getOrCreate(policies, arn, () => {
    const json = jsonOf(name)?.replaceAll('"arn:aws:', () => JSON.stringify(`arn:${partition}:`).slice(0, -1));
    return json === undefined ? undefined : (JSON.parse(json) as Record<string, unknown>[]).map(withLists);
  });
}

/** The day up to which changes to the policies are known, such as `2026-08-26`. */
export function awsManagedPoliciesDate(): string {
  return tables.awsManagedPolicies().DATE;
}

function jsonOf(name: string): string | undefined {
  const { brotliDecompressSync } = libraries.zlib();
  lines ??= brotliDecompressSync(Buffer.from(tables.awsManagedPolicies().POLICIES, 'base64'));
  const start = lines.indexOf(`\n${name}\t`);
  return start < 0 ? undefined : lines.toString('utf8', lines.indexOf('\t', start), lines.indexOf('\n', start + 1));
}

function withLists(statement: Record<string, unknown>): AwsPolicyStatement {
  for (const key of LISTS) if (key in statement) statement[key] = asList(statement[key]);
  return statement as unknown as AwsPolicyStatement;
}
