import type { Construct } from 'constructs';
import type { Plan } from '../../model/plan/plan';
import type { TerraformLayer } from '../terraform';
import type { AwsTypes } from './context';

/** What the customer hands to the manager, and what the live part is deployed with. */
export function addOutputs(scope: Construct, plan: Plan, terraform: TerraformLayer<AwsTypes>): void {
  if (!plan.settings.manager && plan.part !== 'setup') return;
  const add = terraform.output.bind(terraform, scope);
  add('prefix', plan.prefix, 'What the names of the stack start with');
  const role = plan.profiles.find(({ management }) => management)?.identity;
  if (role) add('management_role_arn', role.cloudId, 'The role that the manager assumes');
}
