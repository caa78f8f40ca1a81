import type { Construct } from 'constructs';
import type { Plan } from '../../model/plan/plan';
import type { GcpContext } from './context';

/** What the customer hands to the manager, and what the live part is deployed with. */
export function addOutputs(scope: Construct, plan: Plan, { terraform }: GcpContext): void {
  const management = plan.profiles.find((profile) => profile.management)?.identity;
  if (!management && plan.part !== 'setup') return;
  const add = terraform.output.bind(terraform, scope);
  add('prefix', plan.prefix, 'What the names of the stack start with');
  if (management) add('management_service_account', management.principal, 'The account that the manager impersonates');
}
