import { DEFAULT_FUNCTION_TIMEOUT_SECONDS, type FunctionOptions } from '../../../model/plan/options';
import type { Add, Element } from '../../terraform';
import type { AwsTypes, Create } from '../context';
import { createLogGroup } from './log-group';

/** A URL that anyone may call. That takes two permissions: for the URL, and for the function through the URL alone. */
function createPublicUrl(add: Add<AwsTypes>, main: Element): Element[] {
  const function_name = main.get('function_name');
  const url = add('Url', 'aws_lambda_function_url', { function_name, authorization_type: 'NONE' });
  const permissions = [
    add.named('url')('InvokeUrl', 'aws_lambda_permission', {
      function_name,
      statement_id: 'PublicUrl',
      principal: '*',
      action: 'lambda:InvokeFunctionUrl',
      function_url_auth_type: 'NONE',
    }),
    add.named('invoke')('Invoke', 'aws_lambda_permission', {
      function_name,
      statement_id: 'PublicInvokeThroughUrl',
      principal: '*',
      action: 'lambda:InvokeFunction',
      invoked_via_function_url: true,
    }),
  ];
  // The provider changes the function's policy while it creates the URL, and Lambda refuses two changes at once.
  for (const permission of permissions) permission.waitFor([url]);
  return [url, ...permissions];
}

/** A Lambda function from an image. */
export const createFunction: Create = (add, resource, context) => {
  const { image, environment, memoryMb, timeoutSeconds, ingress } = resource.options as FunctionOptions;
  const logGroup = createLogGroup(add, `/aws/lambda/${resource.physicalName}`);
  const main = add('Resource', 'aws_lambda_function', {
    function_name: resource.physicalName,
    role: context.roleOf(resource),
    package_type: 'Image',
    image_uri: image,
    memory_size: memoryMb,
    timeout: timeoutSeconds ?? DEFAULT_FUNCTION_TIMEOUT_SECONDS,
    environment: Object.keys(environment).length > 0 ? { variables: environment } : undefined,
    logging_config: { log_format: 'Text', log_group: logGroup.get('name') },
  });
  return [main, logGroup, ...(ingress === 'public' ? createPublicUrl(add, main) : [])];
};
