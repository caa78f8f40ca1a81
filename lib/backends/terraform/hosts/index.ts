import type { TerraformStack } from 'cdktf';
import type { IConstruct } from 'constructs';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import type { StackSettings } from '../../../model/plan/plan';
import type { Host } from '../host';
import { JsonHost } from './json';
import { onDemand } from '../on-demand';

const CDK_STACK = Symbol.for('@aws-cdk/core.Stack');
const TERRAFORM_STACK = Symbol.for('cdktf/TerraformStack');

/** The host around `scope`. Any other kind is refused, since it would lose grants without a word. */
export function hostOf(scope: IConstruct, { stack, platform }: StackSettings): Host {
  const json = JsonHost.around(scope);
  if (json) return json;
  const { scopes } = scope.node;
  const found = scopes.filter((one) => TERRAFORM_STACK in one).pop() as TerraformStack | undefined;
  if (found) return new (onDemand.cdkHost().CdkHost)(found);
  const [problem, fix] = scopes.some((one) => CDK_STACK in one)
    ? [
        'it is inside an AWS CDK stack',
        'Create it inside a TerraformStack from "cdktf" or "cdktn", or use Platform.aws() here.',
      ]
    : [
        'it is not inside a TerraformStack',
        'Pass a TerraformStack from "cdktf" or "cdktn" as its scope, not the App: new Stack(new TerraformStack(app, "main"), ...).',
      ];
  throw PermissionsError.of(
    { code: 'wrong-host', message: `stack ${quote(stack)} is for ${platform}, but ${problem}`, fix },
    { path: scope.node.path },
  );
}
