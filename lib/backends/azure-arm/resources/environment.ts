import { LOG_RETENTION_DAYS, WORKLOAD_PROFILE } from '../../settings/azure';
import { apiVersionOf, type ArmContext, type ArmResource, propertyOf, resourceAt } from '../context';

const WORKSPACES = 'Microsoft.OperationalInsights/workspaces';

/** The one environment of a stack's apps and jobs, and the workspace that takes their logs. */
export function createEnvironment(context: ArmContext): ArmResource[] {
  const { environmentId, located, compute } = context;
  const logs = `${environmentId.replace('Microsoft.App/managedEnvironments', WORKSPACES)}-logs`;
  const logAnalyticsConfiguration = {
    customerId: propertyOf(context, logs, 'customerId'),
    sharedKey: compute((term) => `listKeys(${term(logs)}, '${apiVersionOf(WORKSPACES)}').primarySharedKey`),
  };
  const properties = {
    appLogsConfiguration: { destination: 'log-analytics', logAnalyticsConfiguration },
    workloadProfiles: [{ name: WORKLOAD_PROFILE, workloadProfileType: WORKLOAD_PROFILE }],
  };
  return [
    resourceAt(logs, { ...located, properties: { sku: { name: 'PerGB2018' }, retentionInDays: LOG_RETENTION_DAYS } }),
    resourceAt(environmentId, { ...located, properties }, [logs]),
  ];
}
