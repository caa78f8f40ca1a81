/** What a command loads only for some sources. The commands themselves are loaded by commands/index.ts. */
export const onDemand = {
  // Only stack files need the compiler and its schemas, and only templates need the readers.
  compiler: (): typeof import('../compiler') => require('../compiler'),
  declarations: (): typeof import('./sources/declarations') => require('./sources/declarations'),
  templates: (): typeof import('./sources/templates') => require('./sources/templates'),

  // It loads the AWS CDK, which only `render` to CloudFormation needs.
  backendLoader: (): typeof import('../constructs/internal/backend-loader') =>
    require('../constructs/internal/backend-loader'),

  manifest: (): { readonly version: string } => require('../../package.json'),
};
