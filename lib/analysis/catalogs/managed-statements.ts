import type { AwsDeployedStatement } from '../../model/deployment/contents';
import { awsManagedPolicy } from './aws-managed-policies';

/** The statements of one of AWS's own managed policies. Undefined for a customer's, and for one that is too new. */
export function managedStatements(arn: string): AwsDeployedStatement[] | undefined {
  if (!/^arn:[^:]+:iam::aws:policy\//.test(arn)) return undefined;
  return awsManagedPolicy(arn)?.map((statement) => ({ statement }));
}
