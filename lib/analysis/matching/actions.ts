// What can be told from the name of a cloud's action.
import { hasWildcard, isAction, ON_ANY_TYPE, serviceOf } from '../../model/clouds/action-names';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { Truth } from './truth';
import {
  containsAzureAction,
  containsPattern,
  matchesAzureAction,
  matchesWildcard,
  patternsOverlap,
} from '../../model/basics/wildcard';

export { hasWildcard, isAction, serviceOf };

/** Whether an action, or some action of a pattern, belongs to one of these services. */
export function belongsTo(platform: PlatformName, action: string, services: ReadonlySet<string>): boolean {
  const service = serviceOf(platform, action);
  if (services.has(service) || (platform === 'azure' && (ON_ANY_TYPE.test(service) || service[0] === '*'))) return true;
  return hasWildcard(service) && [...services].some((one) => matchesWildcard(service, one));
}

/** Whether a pattern matches an action. If `action` is itself a pattern and only partly matched, it depends. */
export function coversAction(platform: PlatformName, pattern: string, action: string): Truth {
  const [outer, inner] = platform === 'gcp' ? [pattern, action] : [pattern.toLowerCase(), action.toLowerCase()];
  if (!hasWildcard(outer)) return outer === inner;
  if (!hasWildcard(inner))
    return platform === 'azure' ? matchesAzureAction(outer, inner) : matchesWildcard(outer, inner);
  if (platform === 'azure' ? containsAzureAction(outer, inner) : containsPattern(outer, inner)) return true;
  return patternsOverlap(outer, inner) && [`which action of ${action} is meant`];
}
