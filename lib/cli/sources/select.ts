// Applies --stack, --platform and --part.
import { groupBy, unique } from '../../model/basics/collections';
import { PermissionsError, quote, quoteList } from '../../model/basics/diagnostics';
import { suggest } from '../../model/basics/suggest';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { PartName } from '../../model/declarations/access-model';
import { stackLabel, type HostedPlan } from '../../model/deployment/deployment';
import type { Plan } from '../../model/plan/plan';
import { withoutLiveParts } from '../../readers/plan/app-stacks';
import type { SourceOptions } from './options';

/** The Plans that the options ask for. Those in one list have the same stack name and cloud, and differ in `host`. */
export function selectPlans(all: HostedPlan[], { stack, platform, part }: SourceOptions): HostedPlan[][] {
  const chosen = ofPart(ofPlatform(ofStack(all, stack), platform), part);
  return [...groupBy(chosen, (plan) => `${plan.stack} ${plan.platform}`).values()].map(withoutRepeats);
}

export function unknownPlatform(platform: PlatformName, known: readonly string[]): PermissionsError {
  const fix = `It has ${quoteList(unique(known))}.`;
  return PermissionsError.of({
    code: 'unknown-platform',
    message: `the source has no platform ${quote(platform)}`,
    fix,
  });
}

function ofPlatform(plans: HostedPlan[], platform: PlatformName | undefined): HostedPlan[] {
  const found = plans.filter((plan) => !platform || plan.platform === platform);
  if (found.length > 0) return found;
  throw unknownPlatform(
    platform!,
    plans.map((plan) => plan.platform),
  );
}

function ofStack(plans: HostedPlan[], name: string | undefined): HostedPlan[] {
  if (name === undefined) return plans;
  const found = plans.filter((plan) => [plan.stack, plan.host, stackLabel(plan)].includes(name));
  if (found.length > 0) return found;
  const fix = suggest(name, unique(plans.flatMap((plan) => [plan.stack, stackLabel(plan)])));
  throw PermissionsError.of({ code: 'unknown-stack', message: `the source has no stack ${quote(name)}`, fix });
}

/** A compiled Plan cannot be split into parts, since what the manager may create is checked during compilation. */
function ofPart(plans: HostedPlan[], part: PartName | undefined): HostedPlan[] {
  const found = plans.filter((plan) => !part || plan.part === part);
  if (found.length > 0) return found;
  const message = `the source has no Plan for the part ${quote(part)}, only for ${quoteList(unique(plans.map((plan) => plan.part)))}`;
  throw PermissionsError.of({
    code: 'unknown-part',
    message,
    fix: 'Use the stack file, or synthesize that part in the app.',
  });
}

/** `plans` have one name and one cloud. A live part repeats what its setup part says, and equal Plans count once. */
function withoutRepeats(plans: HostedPlan[]): HostedPlan[] {
  const whole = withoutLiveParts(plans);
  const content = (plan: Plan): string => (whole.length === 1 ? '' : JSON.stringify({ ...plan, host: undefined }));
  const kept = [...groupBy(whole, content).values()].map(([first]) => first);
  if (unique(kept.map(stackLabel)).length === kept.length) return kept;
  const message = `the source has ${kept.length} different Plans of stack ${quote(kept[0].stack)} on ${quote(kept[0].platform)}`;
  throw PermissionsError.of({
    code: 'ambiguous-source',
    message,
    fix: 'Name one file with --from. `diff` compares two.',
  });
}
