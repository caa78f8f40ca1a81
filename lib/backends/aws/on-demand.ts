/** The files that import one of the CDK's service modules. Each is slow to load, so a stack loads only those that it uses. */
export const onDemand = {
  artifactRegistry: (): typeof import('./artifact-registry') => require('./artifact-registry'),
  build: (): typeof import('./build') => require('./build'),
  function: (): typeof import('./function') => require('./function'),
  key: (): typeof import('./key') => require('./key'),
  kv: (): typeof import('./kv') => require('./kv'),
  queue: (): typeof import('./queue') => require('./queue'),
  storage: (): typeof import('./storage') => require('./storage'),
  vault: (): typeof import('./vault') => require('./vault'),
  lambda: (): typeof import('aws-cdk-lib/aws-lambda') => require('aws-cdk-lib/aws-lambda'),
  scheduler: (): typeof import('aws-cdk-lib/aws-scheduler') => require('aws-cdk-lib/aws-scheduler'),
};
