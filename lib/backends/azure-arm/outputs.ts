import type { Plan } from '../../model/plan/plan';
import { type ArmContext, propertyOf } from './context';

export function output(value: string): object {
  return { type: 'string', value };
}

/** What the customer hands to whoever manages the stack or deploys its live part. */
export function outputsOf(plan: Plan, context: ArmContext): Record<string, object> | undefined {
  if (!plan.settings.manager && plan.part !== 'setup') return undefined;
  const federated = plan.azure?.federatedCredentials.find(({ holder }) => holder.kind === 'manager');
  const manager = federated && context.identityOf(federated.profile);
  return {
    prefix: output(plan.prefix),
    resourceGroup: output(plan.variables.resourceGroup),
    ...(manager && {
      managementClientId: output(propertyOf(context, manager, 'clientId')),
      managementTenantId: output(propertyOf(context, manager, 'tenantId')),
    }),
  };
}
