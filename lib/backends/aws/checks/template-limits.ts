import { CfnOutput, CfnResource, type Stack } from 'aws-cdk-lib/core';
import { PermissionsError, type Problem, quote, Reporter } from '../../../model/basics/diagnostics';
import { limitProblem, LIMITS } from '../../../model/clouds/limits';
import { membersOf } from '../host';

/** The context key of the CDK's limit on the number of resources. Zero turns off the CDK's check, and ours too. */
const RESOURCE_LIMIT_CONTEXT = '@aws-cdk/core:stackResourceLimit';

/** Throws if the host has more resources or outputs than CloudFormation takes. */
export function checkCounts(host: Stack, subject = `the host stack ${quote(host.node.path)}`): void {
  const members = membersOf(host);
  const reporter = new Reporter();
  const check = (name: 'aws-template-resources' | 'aws-template-outputs', used: number, most: number): void => {
    if (most > 0 && used > most) reporter.error(limitProblem(name, subject, used, most));
  };
  const resources = members.filter((member) => CfnResource.isCfnResource(member)).length;
  const mostResources = host.node.tryGetContext(RESOURCE_LIMIT_CONTEXT) as string | number | undefined;
  check('aws-template-resources', resources, Number(mostResources ?? LIMITS['aws-template-resources'].value));
  const outputs = members.filter((member) => member instanceof CfnOutput).length;
  check('aws-template-outputs', outputs, LIMITS['aws-template-outputs'].value);
  reporter.throwIfErrors();
}

/** Throws if a template is larger than CloudFormation takes. `advice` comes before the limit's own remedy. */
export function checkSize(bytes: number, subject: string, advice?: string): void {
  if (bytes <= LIMITS['aws-template-size'].value) return;
  const problem: Problem = limitProblem('aws-template-size', subject, bytes);
  throw PermissionsError.of({ ...problem, fix: [advice, problem.fix].filter(Boolean).join(' ') });
}
