// The arguments and options that the commands which ask a question share.
import { mergeCatalogs, parseCatalog } from '../../analysis/catalogs/parse';
import type { Catalog, RequestContext } from '../../analysis/types';
import { FILE_LIMITS } from '../../files/limits';
import { readTextFile } from '../../files/text/text-file';
import { groupBy, mapValues } from '../../model/basics/collections';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import type { CommonOptions, OptionSpec } from '../command';

export interface QuestionOptions {
  readonly context?: string[];
  readonly without?: string[];
  readonly catalog?: string[];
}

export const QUESTION_OPTIONS: readonly OptionSpec[] = [
  { flags: '--context <key=value>', description: 'a condition key that the request carries', repeatable: true },
  { flags: '--without <key>', description: 'a condition key that the request lacks', repeatable: true },
  {
    flags: '--catalog <file>',
    description: 'roles as gcloud or az exports them, so that the permissions of predefined roles are known',
    repeatable: true,
  },
];

export const WHO_HELP = "a profile, a member, another identity, a principal's id, or * for anyone";
export const VERB_HELP = "a verb such as read or invoke, or a cloud's own action";
export const RESOURCE_HELP = "a resource, a group, a profile, RESOURCE/CHILD, or a cloud's own id";

/** A key that is given twice has both values. */
export function contextOf({ context = [], without = [] }: QuestionOptions): RequestContext {
  const refuse = (message: string, fix: string): never => {
    throw PermissionsError.of({ code: 'usage', message, fix });
  };
  const pairs = context.map(
    (given) =>
      /^([^=]+)=(.*)$/s.exec(given) ??
      refuse(`--context cannot be ${quote(given)}`, 'Give key=value, such as aws:SourceVpc=vpc-1.'),
  );
  const byKey = Object.fromEntries(groupBy(pairs, ([, key]) => key));
  const both = without.find((key) => Object.hasOwn(byKey, key));
  if (both) refuse(`the key ${quote(both)} is given to --context and to --without`, 'Leave one out.');
  return {
    ...mapValues(byKey, (given) => (given.length === 1 ? given[0][2] : given.map(([, , value]) => value))),
    ...Object.fromEntries(without.map((key) => [key, null])),
  };
}

/** What the files of `--catalog` hold. */
export function catalogOf({
  catalog = [],
  cwd,
}: Pick<QuestionOptions, 'catalog'> & CommonOptions): Catalog | undefined {
  if (catalog.length === 0) return undefined;
  const files = catalog.map((path) => readTextFile(path, { cwd, maxBytes: FILE_LIMITS.generatedBytes }));
  return mergeCatalogs(files.map(({ text, name }) => parseCatalog(text, name)));
}
