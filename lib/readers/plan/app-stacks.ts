import { posix } from 'node:path';
import { isDeferred } from '../../model/plan/deferred';
import type { HostedPlan } from '../../model/deployment/deployment';

/** One stack of an app on one cloud. */
export interface AppStack {
  /** The Plan of the whole stack or of its setup part, or else of its live part. Each describes the whole stack. */
  readonly plan: HostedPlan;
  /** That Plan, and those of the live parts that belong to it. */
  readonly parts: HostedPlan[];
  /** The name of that Plan's template. */
  readonly template: string;
}

/** Whether `live` may be the live part of the stack that `setup` sets up. */
function isLivePartOf(live: HostedPlan, setup: HostedPlan): boolean {
  const isPair = live.part === 'live' && setup.part === 'setup' && live.stack === setup.stack;
  return isPair && (setup.prefix === live.prefix || isDeferred(live.prefix));
}

/** Leaves out each live part whose setup part is among the Plans, since both describe the same stack. */
export function withoutLiveParts(plans: readonly HostedPlan[]): HostedPlan[] {
  return plans.filter((plan) => !plans.some((setup) => isLivePartOf(plan, setup)));
}

/** Pairs each live part with its setup part: the only one that fits, or else the only one in the same stage. */
export function appStacks(plans: readonly HostedPlan[]): AppStack[] {
  const templateOf = (plan: HostedPlan): string => plan.links?.template ?? '';
  const setupOf = (live: HostedPlan): HostedPlan | undefined => {
    const all = plans.filter((setup) => isLivePartOf(live, setup));
    const near = all.filter((setup) => posix.dirname(templateOf(setup)) === posix.dirname(templateOf(live)));
    return [all, near].find((some) => some.length === 1)?.[0];
  };
  const setups = new Map(plans.map((plan) => [plan, setupOf(plan)]));
  return plans
    .filter((plan) => !setups.get(plan))
    .map((plan) => ({
      plan,
      parts: [plan, ...plans.filter((live) => setups.get(live) === plan)],
      template: templateOf(plan),
    }));
}
