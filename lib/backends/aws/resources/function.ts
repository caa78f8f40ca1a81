import {
  Code,
  type CodeConfig,
  Function as LambdaFunction,
  FunctionUrlAuthType,
  Handler,
  Runtime,
} from 'aws-cdk-lib/aws-lambda';
import { Duration } from 'aws-cdk-lib/core';
import { type Construct, Dependable, type IConstruct } from 'constructs';
import { DEFAULT_FUNCTION_TIMEOUT_SECONDS, type FunctionOptions } from '../../../model/plan/options';
import type { PlannedResource } from '../../../model/plan/plan';
import { type Context, l1Of, roleFor } from '../context';
import { createLogGroup } from './log-group';

/** An image by its URI. The CDK's own class for ECR images would add a policy to the repository. */
class ImageUri extends Code {
  public constructor(private readonly imageUri: string) {
    super();
  }

  public bind(): CodeConfig {
    return { image: { imageUri: this.imageUri } };
  }
}

/**
 * The CDK makes a function depend on its role and on the role's policies. The first is implied by the `Role` property,
 * and cfn-lint warns of it, so only the second is kept.
 */
function awaitOnlyPoliciesOf(role: IConstruct, { node }: IConstruct): void {
  const policies = {};
  Dependable.implement(policies, {
    get dependencyRoots() {
      return role.node.children.filter((child) => child !== role.node.defaultChild);
    },
  });
  // EarlierCdk releases of constructs cannot remove a dependency. The only effect is that warning.
  node.removeDependency?.(role);
  node.addDependency(policies);
}

/** A Lambda function from an image. A public one has a URL that anyone may call. */
export function create(scope: Construct, resource: PlannedResource, context: Context): LambdaFunction {
  const { values } = context;
  const options = resource.options as FunctionOptions;
  const functionName = values.resolve(resource.physicalName);
  const code = new ImageUri(values.resolve(options.image));
  const environment = values.resolveAll(options.environment);
  const role = roleFor(resource, context);
  const logGroup = createLogGroup(scope, `/aws/lambda/${functionName}`);
  const fn = new LambdaFunction(scope, 'Function', {
    functionName,
    code,
    environment,
    logGroup,
    role,
    handler: Handler.FROM_IMAGE,
    runtime: Runtime.FROM_IMAGE,
    memorySize: options.memoryMb,
    timeout: Duration.seconds(options.timeoutSeconds ?? DEFAULT_FUNCTION_TIMEOUT_SECONDS),
  });
  awaitOnlyPoliciesOf(role, l1Of(fn));
  // The CDK adds both permissions that a URL needs: InvokeFunctionUrl, and InvokeFunction through the URL alone.
  if (options.ingress === 'public') fn.addFunctionUrl({ authType: FunctionUrlAuthType.NONE });
  return fn;
}
