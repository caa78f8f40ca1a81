// What the constructs read from files.
export { parseDocuments } from './syntax/documents';
export { plansIn } from './plans/plan-files';
export { readStackFiles } from './stacks/stack-files';
export { readTextFile } from './text/text-file';
