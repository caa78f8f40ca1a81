// The parts of zod that lib uses. The build bundles this file with only those, since zod's own entry point loads about a
// hundred files, most of them translations. Import it as `import * as z`.
export {
  array,
  boolean,
  enum,
  int,
  literal,
  looseObject,
  number,
  partialRecord,
  record,
  strictObject,
  string,
  union,
  unknown,
} from 'zod';
export type {
  core,
  output,
  ZodArray,
  ZodObject,
  ZodOptional,
  ZodRawShape,
  ZodRecord,
  ZodString,
  ZodType,
  ZodUnion,
} from 'zod';
