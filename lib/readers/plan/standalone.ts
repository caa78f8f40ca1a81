// Templates that come with no Plan get an empty one, so that every command has the same to work from.
import { IDENTITY_TYPE } from '../../model/declarations/access-model';
import { groupBy } from '../../model/basics/collections';
import { placeholder } from '../../model/plan/deferred';
import type { Deployed, HostedPlan } from '../../model/deployment/deployment';
import { PLAN_FORMAT_VERSION, type Plan } from '../../model/plan/plan';
import { plannedType } from '../../model/plan/planned-type';
import type { PlatformName } from '../../model/clouds/platform-name';
import { BUILT_IN_TYPES } from '../../model/resource-types';

/** Where templates are deployed. */
const WHERE: Readonly<Record<PlatformName, readonly string[]>> = {
  aws: ['awsPartition', 'awsAccountId', 'awsRegion', 'awsUrlSuffix'],
  gcp: ['projectName', 'projectNumber', 'region'],
  azure: ['subscriptionId', 'resourceGroup', 'region'],
};

const NO_DOCUMENTS = {
  aws: { roles: [], oidcProviders: [] },
  gcp: { roles: [], bindings: [], identityPools: [] },
  azure: { roleDefinitions: [], assignments: [], federatedCredentials: [] },
};

/** A Plan that declares nothing. The placeholders of `template` are shown without the template's name. */
export function emptyPlan(stack: string, platform: PlatformName, template: string): HostedPlan {
  return {
    ...{ formatVersion: PLAN_FORMAT_VERSION, stack, platform, part: 'all', prefix: '', declaresNothing: true },
    settings: { name: platform } as Plan['settings'],
    variables: Object.fromEntries(WHERE[platform].map((name) => [name, placeholder(name)])),
    resourceTypes: { [IDENTITY_TYPE]: plannedType(BUILT_IN_TYPES.get(IDENTITY_TYPE)?.platforms[platform], undefined) },
    ...{ deferred: {}, resources: [], groups: {}, profiles: [], members: [], grants: [], guardrails: [] },
    ...{ acknowledgements: [], quotas: [], diagnostics: [], [platform]: NO_DOCUMENTS[platform] },
    links: { template, profiles: {}, resources: {}, values: {} },
  };
}

/** Sets the Plan's account, project or subscription to the one in which the templates create the most. */
export function withCommonLocation(plan: HostedPlan, deployed: Deployed): HostedPlan {
  const created = [
    ...deployed.resources.filter(({ existing }) => !existing),
    ...deployed.identities.flatMap(({ scope }) => scope ?? []),
  ];
  const variables = Object.entries(plan.variables).map(([name, unknown]) => {
    const byValue = groupBy(
      created.flatMap((one) => one.variables[name] || []),
      (value) => value,
    );
    return [name, [...byValue.values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? unknown];
  });
  return { ...plan, variables: Object.fromEntries(variables), deployed: { ...deployed, values: {} } };
}
