/** What the constructs load on first use, so that an app waits only for the parts that it uses. */
export const onDemand = {
  // Loading a backend loads its framework, and an app usually has only one framework installed.
  awsBackend: (): typeof import('../backends/aws') => require('../backends/aws'),
  awsTerraformBackend: (): typeof import('../backends/aws-terraform') => require('../backends/aws-terraform'),
  gcpBackend: (): typeof import('../backends/gcp') => require('../backends/gcp'),
  azureBackend: (): typeof import('../backends/azure') => require('../backends/azure'),
  cdkApp: (): typeof import('../backends/aws/synthesis') => require('../backends/aws/synthesis'),
  terraformApp: (): typeof import('../backends/terraform/synthesis') => require('../backends/terraform/synthesis'),

  // For synthesis, for `Access` and guardrails, and for `include`.
  verify: (): typeof import('./internal/verify') => require('./internal/verify'),
  analysis: (): typeof import('../analysis') => require('../analysis'),
  files: (): typeof import('../files') => require('../files'),

  /** Throws if the package is not installed. */
  manifestOf: (name: string): { readonly version: string } => require(`${name}/package.json`),
};
