import { PermissionsError, quote } from '../../model/basics/diagnostics';
import type { Construct, IConstruct } from 'constructs';
import type { AppHooks, BackendModule } from '../../backends/backend';
import type { PlatformName } from '../../model/clouds/platform-name';
import { terraformFrameworkOf } from '../../model/basics/terraform-framework';
import { callSite } from './call-site';
import { requireFrameworks } from './frameworks';
import { onDemand } from '../on-demand';

const CDK_STAGE = Symbol.for('@aws-cdk/core.Stage');

/**
 * Loads the backend for a cloud and for the app that contains `stack`. For AWS that is the AWS CDK backend, unless the
 * app is a Terraform app. If the framework is missing, the error says what to install.
 */
export function loadBackend(platform: PlatformName, stack?: Construct): BackendModule {
  const terraform = stack && terraformFrameworkOf(stack);
  if (platform === 'aws' && terraform) return onDemand.awsTerraformBackend();
  if (platform === 'aws' || terraform === 'cdktf') requireFrameworks(platform);
  if (platform === 'aws') return onDemand.awsBackend();
  return platform === 'gcp' ? onDemand.gcpBackend() : onDemand.azureBackend();
}

/** The synthesis hooks for the framework of the app that contains `scope`. */
export function loadAppHooks(scope: IConstruct): AppHooks {
  if (terraformFrameworkOf(scope)) return onDemand.terraformApp();
  if (!scope.node.scopes.some((one) => CDK_STAGE in one)) {
    const message = `${quote(scope.node.path)} is not inside an AWS CDK or CDKTF app`;
    throw PermissionsError.of({ code: 'no-stack', message, fix: 'Give the app, or a construct in it.' }, callSite());
  }
  requireFrameworks('aws');
  return onDemand.cdkApp();
}
