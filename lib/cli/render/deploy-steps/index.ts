import type { FormatName } from '../../../model/plan/formats';
import { armSteps } from './arm';
import { cloudFormationSteps } from './cloudformation';
import type { DeploySteps, Rendered } from './steps';
import { terraformSteps } from './terraform';

export type { DeploySteps } from './steps';

const STEPS = { cloudformation: cloudFormationSteps, terraform: terraformSteps, arm: armSteps };

export function deploySteps(format: FormatName, rendered: Rendered): DeploySteps {
  const { plan } = rendered;
  const steps = STEPS[format](rendered);
  const order = plan.part === 'live' ? ['The manager deploys this part, after the setup part.'] : [];
  return { ...steps, notes: [...order, ...steps.notes] };
}
