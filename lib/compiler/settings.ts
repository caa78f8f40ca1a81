import type { PartName, PlatformSettings } from '../model/declarations/access-model';
import { own, sortKeys } from '../model/basics/collections';
import type { Declarations } from '../model/declarations/declarations';
import { isDeferred, placeholder, type DeferredValues } from '../model/plan/deferred';
import { quote, type Reporter } from '../model/basics/diagnostics';
import { withInputs } from '../model/plan/inputs';
import type { StackSettings } from '../model/plan/plan';
import { PLATFORM_TITLES, type PlatformName } from '../model/clouds/platform-name';
import { VARIABLES } from '../model/sets/variables';
import { lowerCaseId } from '../model/clouds/azure-ids';
import { RESERVED_PREFIXES, stemOf } from './names';

function defaultUid(settings: PlatformSettings, stack: string, deferred: DeferredValues): string {
  if (settings.name === 'aws') return placeholder('stackUid');
  return deferred.hash('stackUid', `${settings.name === 'gcp' ? settings.project : settings.subscriptionId}/${stack}`);
}

function cloudVariables(settings: PlatformSettings, prefix: string, deferred: DeferredValues): Record<string, string> {
  switch (settings.name) {
    case 'aws':
      return {
        awsPartition: placeholder('awsPartition'),
        awsAccountId: placeholder('awsAccountId'),
        awsRegion: placeholder('awsRegion'),
        awsUrlSuffix: placeholder('awsUrlSuffix'),
        awsRolePath: settings.rolePath ?? '/',
        region: placeholder('awsRegion'),
        ...(settings.manager && {
          managingAccountId: deferred.field('managingAccountId', settings.manager.roleArn, ':', 4),
          externalId: settings.manager.externalId,
        }),
      };
    case 'gcp':
      return {
        projectName: settings.project,
        projectNumber: settings.projectNumber ?? placeholder('projectNumber'),
        region: settings.region,
      };
    case 'azure':
      return {
        subscriptionId: settings.subscriptionId,
        resourceGroup: prefix,
        region: settings.location,
        containerAppEnvironmentId: `/subscriptions/${settings.subscriptionId}/resourceGroups/${prefix}/providers/Microsoft.App/managedEnvironments/${prefix}`,
      };
  }
}

/** The prefix that the stack sets, if it sets one that is valid on this cloud. */
function pinnedPrefix(declarations: Declarations, platform: PlatformName, reporter: Reporter): string | undefined {
  const pinned = declarations.settings.get('prefix');
  if (!pinned) return undefined;
  const refuse = (why: string, fix: string): undefined => {
    reporter.error({ code: 'invalid-value', message: `the prefix ${quote(pinned.value)} ${why}`, fix }, pinned.place);
    return undefined;
  };
  if (RESERVED_PREFIXES[platform]?.test(pinned.value)) {
    return refuse(`contains a word that ${PLATFORM_TITLES[platform]} reserves`, 'Choose another prefix.');
  }
  if (isDeferred(pinned.value) && platform !== 'aws') {
    const why = `is a token, but on ${PLATFORM_TITLES[platform]} its length must be known at synthesis, to shorten names that would be too long`;
    return refuse(
      why,
      'Give a literal prefix, or leave it out: the default prefix works even if the project or subscription is a token.',
    );
  }
  if (isDeferred(pinned.value)) {
    const message = 'the prefix is known only at deployment, so it cannot be checked';
    const fix =
      'Keep it to 33 lower-case letters, digits and hyphens. The scope "*" will also cover any stack whose prefix starts with this prefix and a hyphen.';
    reporter.warning({ code: 'unchecked-prefix', message, fix }, pinned.place);
  } else if (!/-[0-9a-f]{8}$/.test(pinned.value) && platform !== 'azure') {
    const message = `the stack sets "prefix", so the scope "*" also covers resources outside the stack whose names start with ${quote(`${pinned.value}-`)}`;
    reporter.notice({ code: 'pinned-prefix', message }, pinned.place);
  }
  return pinned.value;
}

/** Used in place of missing or invalid platform settings, so that the stack's other errors are still found. */
const FALLBACK_SETTINGS: Readonly<Record<PlatformName, PlatformSettings>> = {
  aws: { name: 'aws' },
  gcp: { name: 'gcp', project: 'project', region: 'region' },
  azure: { name: 'azure', subscriptionId: '00000000-0000-0000-0000-000000000000', location: 'location' },
};

/** A subscription's id is hashed into the prefix, so writing it in capitals must not rename every resource. */
function normalized(settings: PlatformSettings): PlatformSettings {
  return settings.name === 'azure' ? { ...settings, subscriptionId: lowerCaseId(settings.subscriptionId) } : settings;
}

/** The stack's fixed settings on one cloud. If an error was reported, they contain fallback values. */
export function resolveSettings(
  declarations: Declarations,
  platform: PlatformName,
  context: {
    readonly deferred: DeferredValues;
    readonly reporter: Reporter;
    readonly part?: PartName;
    readonly reusable?: boolean;
  },
): StackSettings {
  const { deferred, reporter } = context;
  if (!declarations.settings.has('name')) {
    reporter.error(
      { code: 'missing-key', message: 'the stack has no "name"', fix: 'Give it one, such as "my-app".' },
      declarations.start,
    );
  }
  if (!declarations.platforms.has(platform)) {
    const fix = `Add ${quote(platform)} under "platforms".`;
    reporter.error(
      {
        code: 'missing-platform',
        message: `the stack does not declare the platform ${quote(platform)}`,
        fix,
      },
      declarations.start,
    );
  }
  const stack = declarations.settings.get('name')?.value ?? 'stack';
  const declared = normalized(declarations.platforms.get(platform)?.value ?? FALLBACK_SETTINGS[platform]);
  const settings = context.reusable ? withInputs(declared) : declared;
  const prefix =
    pinnedPrefix(declarations, platform, reporter) ??
    `${stemOf(stack, platform)}-${defaultUid(settings, stack, deferred)}`;
  const variables: Record<string, string> = { stackPrefix: prefix, ...cloudVariables(settings, prefix, deferred) };
  for (const { name, value, place } of declarations.parameters.all()) {
    if (!own(VARIABLES, name)) variables[name] = value;
    else {
      const message = `parameter ${quote(name)} has the name of one of the library's variables`;
      reporter.error({ code: 'duplicate-name', message, fix: 'Rename the parameter.' }, place);
    }
  }
  const part = context.part ?? declarations.part;
  return {
    stack,
    platform,
    settings,
    part,
    prefix,
    variables: sortKeys(variables),
    ...(context.reusable && { reusable: true }),
  };
}
