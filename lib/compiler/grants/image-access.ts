import { groupBy } from '../../model/basics/collections';
import { quote } from '../../model/basics/diagnostics';
import type { Grant, PlannedResource, StackSettings } from '../../model/plan/plan';
import type { Compilation } from '../compilation';
import type { Inventory } from '../inventory';

/** Matches an action that pulls an image, or anything that may include one: a wildcard or a predefined role. */
const PULLS = /^ecr:BatchGetImage$|\.downloadArtifacts$|\/(pull|repositories\/content)\/read$|\*|^roles\//i;

/**
 * Whether the image is pulled with the profile's identity. Cloud Run pulls as its service agent instead, and Lambda
 * relies on the repository's policy for an image in another account.
 */
function pullsAsProfile(
  { platform, variables }: StackSettings,
  { type }: PlannedResource,
  repository: string,
): boolean {
  if (type !== 'function' || platform === 'azure') return true;
  return platform === 'aws' && repository.split(':')[4] === variables.awsAccountId;
}

/** Warns of a function or a build that would not start, since its profile has nothing that pulls its image. */
export function checkImageAccess(
  { stack, reporter }: Compilation,
  inventory: Inventory,
  grants: readonly Grant[],
): void {
  const pulling = groupBy(
    grants.filter(({ effect, actions }) => effect === 'Allow' && actions.some((action) => PULLS.test(action))),
    ({ profile }) => profile,
  );
  for (const { planned, variables } of inventory.resources.values()) {
    const { name, type, profile, place } = planned;
    const repository = variables.imageRepository;
    if (profile === undefined || repository === undefined || !pullsAsProfile(stack, planned, repository)) continue;
    const mayCover = ({ resource, targets }: Grant): boolean => resource === undefined || targets.includes(repository);
    if (pulling.get(profile)?.some(mayCover)) continue;
    const message = `resource ${quote(name)} pulls its image as the profile ${quote(profile)}, which has no permission to pull it`;
    const fix = `Run it as a profile that has ${quote(`${type}/execute`)} under ${quote(name)} or "*".`;
    reporter.warning({ code: 'cannot-pull', message, fix, profile, resource: name }, place);
  }
}
