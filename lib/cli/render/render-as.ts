import { renderArm } from '../../backends/azure-arm';
import * as aws from '../../backends/aws-terraform';
import * as azure from '../../backends/azure';
import type { BackendModule, RenderedTemplate } from '../../backends/backend';
import * as gcp from '../../backends/gcp';
import { populate } from '../../backends/layout';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { FormatName } from '../../model/plan/formats';
import type { Plan } from '../../model/plan/plan';
import { onDemand } from '../on-demand';

const TERRAFORM: Readonly<Record<PlatformName, BackendModule>> = { aws, gcp, azure };

/** The Plan's template in a format. Only CloudFormation needs a framework to be installed. */
export function renderAs(format: FormatName, plan: Plan): RenderedTemplate {
  if (format === 'arm') return renderArm(plan);
  const backend = format === 'terraform' ? TERRAFORM[plan.platform] : onDemand.backendLoader().loadBackend('aws');
  return backend.render([plan], (host, one) => populate(backend, host, one));
}
