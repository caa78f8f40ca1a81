import { PermissionsError, quoteList } from '../../model/basics/diagnostics';
import { PLATFORM_TITLES, type PlatformName } from '../../model/clouds/platform-name';
import { onDemand } from '../on-demand';

/**
 * The packages that each cloud needs, with the oldest supported version of each.
 *
 * An older version silently omits what it does not know. Before 2.220.0 the CDK omits one of the two permissions of a
 * public function URL, and a provider's bindings drop the arguments of later releases.
 */
export const FRAMEWORKS: Readonly<Record<PlatformName, Readonly<Record<string, string>>>> = {
  aws: { 'aws-cdk-lib': '2.220.0' },
  gcp: { cdktf: '0.21.0', '@cdktf/provider-google': '16.12.1' },
  azure: { cdktf: '0.21.0', '@cdktf/provider-azurerm': '14.23.1' },
};

function installedVersion(name: string): string | undefined {
  try {
    return onDemand.manifestOf(name).version;
  } catch {
    return undefined;
  }
}

/** Throws an error that says what to install, unless a cloud's framework is there and recent enough. */
export function requireFrameworks(platform: PlatformName): void {
  const needed = Object.entries(FRAMEWORKS[platform]);
  const missing = needed.map(([name]) => name).filter((name) => installedVersion(name) === undefined);
  if (missing.length > 0) {
    const host = platform === 'aws' ? 'an aws-cdk-lib Stack' : 'a cdktf TerraformStack';
    const instead = platform === 'aws' ? ' `render --format terraform` needs no such package.' : '';
    throw PermissionsError.of({
      code: 'missing-framework',
      message: `${PLATFORM_TITLES[platform]} needs ${quoteList(missing)}, which cannot be found`,
      fix: `Run \`npm install ${[...missing, 'constructs'].join(' ')}\`; in another language, install and import the same packages first. In an app, the host stack must be ${host}.${instead}`,
    });
  }
  for (const [name, oldest] of needed) {
    const version = installedVersion(name) ?? oldest;
    if (version.localeCompare(oldest, 'en', { numeric: true }) >= 0) continue;
    throw PermissionsError.of({
      code: 'old-framework',
      message: `${PLATFORM_TITLES[platform]} needs ${name} ${oldest} or later, and ${version} is installed`,
      fix: `Run \`npm install ${name}@latest\`, or upgrade the same package in your language.`,
    });
  }
}
