/** The files that import one of the CDK's service modules. Each is slow to load, so a stack loads only those that it uses. */
export const onDemand = {
  artifactRegistry: (): typeof import('./resources/artifact-registry') => require('./resources/artifact-registry'),
  build: (): typeof import('./resources/build') => require('./resources/build'),
  function: (): typeof import('./resources/function') => require('./resources/function'),
  key: (): typeof import('./resources/key') => require('./resources/key'),
  kv: (): typeof import('./resources/kv') => require('./resources/kv'),
  queue: (): typeof import('./resources/queue') => require('./resources/queue'),
  storage: (): typeof import('./resources/storage') => require('./resources/storage'),
  vault: (): typeof import('./resources/vault') => require('./resources/vault'),
  lambda: (): typeof import('aws-cdk-lib/aws-lambda') => require('aws-cdk-lib/aws-lambda'),
  scheduler: (): typeof import('aws-cdk-lib/aws-scheduler') => require('aws-cdk-lib/aws-scheduler'),
};
