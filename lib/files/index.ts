// What the constructs read from files.
export { parseDocuments } from './documents';
export { plansIn } from './plan-files';
export { readStackFiles } from './stack-files';
export { readTextFile } from './text-file';
