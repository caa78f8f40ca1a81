import type { PlatformName } from './platform-name';

const SHAPES: Readonly<Record<PlatformName, RegExp>> = {
  aws: /^[\w*?-]+:[\w*?-]+$/,
  gcp: /^([\w*-]+(\.[\w*-]+){2,}|[\w*-]+\.[\w.*-]*\*[\w.*-]*|[\w-]+\.googleapis\.com\/[\w.*-]+)$/,
  azure: /^(\*|[\w-]+(\.[\w*-]+)+)\/\S+$/,
};

/** Matches the Azure resource providers whose operations apply to resources of every type. */
export const ON_ANY_TYPE = /^microsoft\.(authorization|resources|insights)\//;

/** Whether a text has the shape of an action of this cloud, or of a pattern of them. */
export function isAction(platform: PlatformName, text: string): boolean {
  return text.length <= 1024 && SHAPES[platform].test(text);
}

export function hasWildcard(action: string): boolean {
  return action.includes('*') || action.includes('?');
}

/** The service of an action, in lower case. On Azure it is the provider with its top resource type. */
export function serviceOf(platform: PlatformName, action: string): string {
  const lower = action.toLowerCase();
  return platform === 'azure' ? lower.split('/', 2).join('/') : lower.split(/[:.]/, 1)[0];
}
