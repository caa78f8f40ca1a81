/** The code for each kind of file, which is loaded when a file of that kind is first met. */
export const onDemand = {
  json: (): typeof import('./syntax/json') => require('./syntax/json'),
  yaml: (): typeof import('./syntax/yaml') => require('./syntax/yaml'),
  planSchema: (): typeof import('./plans/plan-schema') => require('./plans/plan-schema'),
  deployedSchema: (): typeof import('./plans/deployed-schema') => require('./plans/deployed-schema'),
  templateSearch: (): typeof import('./templates/search') => require('./templates/search'),
  cloudFormation: (): typeof import('./templates/cloudformation') => require('./templates/cloudformation'),
  arm: (): typeof import('./templates/arm') => require('./templates/arm'),
  terraform: (): typeof import('./templates/terraform') => require('./templates/terraform'),
  terraformRoots: (): typeof import('./templates/terraform/roots') => require('./templates/terraform/roots'),
};
