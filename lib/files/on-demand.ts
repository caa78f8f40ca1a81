/** The code for each kind of file, which is loaded when a file of that kind is first met. */
export const onDemand = {
  json: (): typeof import('./parse-json') => require('./parse-json'),
  yaml: (): typeof import('./parse-yaml') => require('./parse-yaml'),
  planSchema: (): typeof import('./plan-schema') => require('./plan-schema'),
  deployedSchema: (): typeof import('./deployed-schema') => require('./deployed-schema'),
  templateSearch: (): typeof import('./templates/search') => require('./templates/search'),
  cloudFormation: (): typeof import('./templates/cloudformation') => require('./templates/cloudformation'),
  arm: (): typeof import('./templates/arm') => require('./templates/arm'),
  terraform: (): typeof import('./templates/terraform') => require('./templates/terraform'),
  terraformRoots: (): typeof import('./templates/terraform-roots') => require('./templates/terraform-roots'),
};
