import type { Declarations } from '../../model/declarations/declarations';
import { stackLabel, type Deployed, type Deployment, type HostedPlan } from '../../model/deployment/deployment';
import { deploymentOf } from '../../readers/plan';
import type { Template } from '../../readers/reader';

/** A Plan and where it came from. Only `plan` goes into JSON output and Plan files. */
export interface LoadedPlan {
  readonly plan: HostedPlan;
  /** The template that an app synthesized for the Plan, if the source is that app's output. */
  readonly appTemplate?: Template;
  /** What the Plan was compiled from, if the source is stack files. */
  readonly declarations?: Declarations;
}

export function labelOf({ plan }: LoadedPlan): string {
  return stackLabel(plan);
}

/** `values` fill the placeholders of a Plan that has no templates. */
export function toDeployment({ plan, declarations }: LoadedPlan, values?: Deployed['values']): Deployment {
  return deploymentOf(plan, { values, isFromStackFiles: declarations !== undefined });
}
