import type { PlatformSettings } from '../model/declarations/access-model';
import { quote } from '../model/basics/diagnostics';
import type { Plan } from '../model/plan/plan';
import { parseEcrImage } from '../model/clouds/ecr-images';
import { isDeferred } from '../model/plan/deferred';
import type { Compilation } from './compilation';

function customerOf(settings: PlatformSettings | undefined): string | undefined {
  if (settings?.name === 'aws') return settings.manager?.externalId;
  return settings?.name === 'gcp' ? settings.project : settings?.subscriptionId;
}

/** Warns of anything that still ties a reusable template to one customer or to one region. */
export function checkReusable(
  { declarations, stack, reporter }: Compilation,
  { resources, grants, members }: Pick<Plan, 'resources' | 'grants' | 'members'>,
): void {
  const code = 'not-reusable';
  const pinned = declarations.settings.get('prefix');
  const global =
    stack.platform === 'azure' ? ['storage', 'kv', 'queue', 'vault', 'key', 'artifact-registry'] : ['storage'];
  const unique = resources.find(({ type, existing }) => !existing && global.includes(type));
  if (pinned && unique) {
    const message = `the stack sets "prefix", and the name of ${quote(unique.name)} must be unique in the whole cloud, so only one customer can deploy the template`;
    reporter.warning({ code, message, fix: 'Remove "prefix".', resource: unique.name }, pinned.place);
  }

  const customer = customerOf(declarations.platforms.get(stack.platform)?.value)?.toLowerCase();
  const names = (value: unknown): boolean =>
    JSON.stringify(value)
      .toLowerCase()
      .split(/[^\w-]+/)
      .includes(customer ?? '⟦⟧');
  const holders = [
    ...resources.map((one) => ({ what: `resource ${quote(one.name)}`, held: [one.variables, one.options], ...one })),
    ...members.map((one) => ({ what: `member ${quote(one.name)}`, held: [one.principal, one.oidc], ...one })),
    ...grants.map((one) => ({
      what: `set ${quote(one.set)}`,
      held: [one.resource ? [] : one.targets, one.condition],
      ...one,
    })),
  ];
  for (const { what, place } of holders.filter(({ held }) => names(held))) {
    const message = `${what} contains ${quote(customer)}, which belongs to one customer but would be in the template of every customer`;
    const fix =
      'Leave the owner out of an existing resource, give an image as "registry" and "tag", and use a variable anywhere else.';
    reporter.warning({ code, message, fix }, place);
  }

  for (const { name, type, options, place } of resources) {
    const region = type === 'function' && stack.platform === 'aws' && parseEcrImage(String(options.image))?.region;
    if (!region || isDeferred(region)) continue;
    const message = `function ${quote(name)} has its image in ${region}, and Lambda pulls only from its own region, so the template can be deployed only in that region`;
    reporter.warning({ code, message, fix: 'Render a template for each region.', resource: name }, place);
  }
}
