import { CfnOutput } from 'aws-cdk-lib/core';
import type { Plan } from '../../model/plan/plan';
import type { Context } from './context';
import { publicId } from './values/public-ids';

/** What the customer hands to the manager, and what the live part is deployed with. */
export function addOutputs(plan: Plan, { scope, host, values }: Context): void {
  const managed = plan.settings.manager !== undefined;
  if (plan.part === 'live' || (plan.part === 'all' && !managed)) return;

  const add = (name: string, value: string, description: string): void => {
    const id = `@output-${name}`;
    if (scope.node.tryFindChild(id)) return;
    const output = new CfnOutput(scope, id, { value: values.resolve(value), description });
    output.overrideLogicalId(publicId(host, scope, name));
  };
  add('Prefix', plan.prefix, "What the names of the stack's resources start with.");
  add('LiveStackName', `${plan.prefix}-live`, 'The name under which to deploy the live part.');
  const role = plan.profiles.find(({ management }) => management)?.identity;
  if (role) add('ManagementRoleArn', role.cloudId, 'The role that the manager assumes.');
}
