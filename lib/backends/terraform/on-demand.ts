/** cdktn has the same classes as cdktf, so the typings of one serve for both. */
type FrameworkModules = [typeof import('cdktf'), typeof import('cdktf/lib/synthesize/synthesizer')];

/** What needs cdktf or cdktn. An app has installed one of the two, and `render` needs neither. */
export const onDemand = {
  cdktf: (): FrameworkModules => [require('cdktf'), require('cdktf/lib/synthesize/synthesizer')],
  cdktn: (): FrameworkModules => [require('cdktn'), require('cdktn/lib/synthesize/synthesizer')],
  cdkHost: (): typeof import('./hosts/cdk') => require('./hosts/cdk'),
  synthesis: (): typeof import('./synthesis') => require('./synthesis'),

  /** One resource type's module in a provider's bindings. Loading the package's root would take seconds. */
  binding: (bindings: string, module: string): Record<string, unknown> => require(`${bindings}/lib/${module}`),
};
