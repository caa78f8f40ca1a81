// The same stack as stack.jsonc, as an AWS CDK app. It makes a setup part and a live part that work for any customer.
// Run it with: npx cdk synth --app 'npx tsx examples/managed/app.ts'
import * as alien from 'alien-permissions';
import { App, Aws, CfnParameter, Stack } from 'aws-cdk-lib';

function define(host: Stack, part: alien.Part, manager?: alien.AwsManager): void {
  const stack = new alien.Stack(host, 'my-app', {
    platform: alien.Platform.aws({ manager }),
    part,
    permissions: {
      reader: {
        '*': ['storage/data-read', 'function/execute'],
        'logs-storage': ['storage/data-write'],
      },
    },
  });
  const logs = new alien.Storage(stack, 'logs-storage');
  new alien.Storage(stack, 'code-storage');
  new alien.Function(stack, 'my-function', {
    lifecycle: alien.Lifecycle.LIVE,
    image: `111122223333.dkr.ecr.${Aws.REGION}.${Aws.URL_SUFFIX}/my-function:1`,
    memoryMb: 1024,
    permissions: 'reader',
    environment: { LOGS: logs.physicalName },
  });
}

export const app = new App();

const setup = new Stack(app, 'setup');
const externalId = new CfnParameter(setup, 'ExternalId', {
  description: 'The id that the vendor gave you.',
  allowedPattern: '[\\w+=,.@:/-]{2,1224}',
});
define(setup, alien.Part.SETUP, {
  roleArn: 'arn:aws:iam::111122223333:role/manager',
  externalId: externalId.valueAsString,
});

define(new Stack(app, 'live'), alien.Part.LIVE);
