import * as z from './zod';
import { isRecord } from './collections';
import { quote, quoteList, type Reporter } from './diagnostics';
import { formatPath, type Locate, type Path } from './key-path';
import { suggest } from './suggest';

export { below, formatPath, type Locate, type Path } from './key-path';

/** An object schema that refuses unknown keys. Its issue's message lists the known keys, for "Did you mean". */
export function strict<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : undefined),
  });
}

/**
 * A union of object schemas. If the only fault against one choice is unknown keys, zod assumes that choice was meant,
 * and would report both keys of `{ registry, tag: 1 }` as unknown. This union keeps the faults of every choice, so that
 * `flatten` can pick the closest.
 */
export function oneOf<const T extends readonly z.ZodType[]>(choices: T, advice?: string): z.ZodUnion<T> {
  const compared = choices.map((choice) =>
    choice.check(({ issues }) => {
      for (const issue of issues) if (issue.code === 'unrecognized_keys') Object.assign(issue, { continue: false });
    }),
  );
  return z.union(compared as unknown as T, advice);
}

/** A string that matches `pattern`, or with `tokens` contains a placeholder. The fix is "Give `wanted`." */
export function text(pattern: RegExp, wanted: string, tokens = false): z.ZodString {
  return z.string().regex(tokens ? new RegExp(`⟦|${pattern.source}`) : pattern, `Give ${wanted}.`);
}

/** Checks `value` against `schema`, and reports each fault at its place. `what` is such as `resource "logs"`. */
export function validate<T>(
  schema: z.ZodType<T>,
  value: unknown,
  context: { readonly what: string; readonly locate: Locate; readonly reporter: Reporter },
): T | undefined {
  // Zod's compiled parsers pay off only for many values, and most schemas here check a handful.
  const result = schema.safeParse(value, { jitless: true });
  if (result.success) return result.data;
  const { what, locate, reporter } = context;
  for (const issue of flatten(result.error.issues, [])) {
    const path = issue.path as Path;
    const where = path.length > 0 ? `${quote(formatPath(path))} of ${what}` : what;
    if (issue.code === 'unrecognized_keys') {
      for (const key of issue.keys) {
        const message = `${where} has the unknown key ${quote(key)}`;
        const fix = suggest(key, issue.message.split(' ').filter(Boolean));
        reporter.error({ code: 'unknown-key', message, fix }, locate([...path, key], true));
      }
      continue;
    }
    const given = path.reduce<unknown>((held, key) => (held as Record<string, unknown> | undefined)?.[key], value);
    if (issue.code === 'invalid_key') {
      const message = `${what} has the name ${quote(path.at(-1))}, which is not allowed`;
      reporter.error({ code: 'invalid-name', message, fix: issue.issues[0].message }, locate(path, true));
    } else if (given === undefined) {
      reporter.error({ code: 'missing-key', message: `${where} is missing`, fix: fixFor(issue, given) }, locate(path));
    } else {
      const message = `${where} cannot be ${quote(given)}`;
      reporter.error({ code: 'invalid-value', message, fix: fixFor(issue, given) }, locate(path));
    }
  }
  return undefined;
}

/** Replaces each failed union by the faults of the choice that the user most likely meant. */
function flatten(issues: readonly z.core.$ZodIssue[], base: PropertyKey[]): z.core.$ZodIssue[] {
  return issues.flatMap((issue) => {
    const path = [...base, ...issue.path];
    const choices = issue.code === 'invalid_union' ? issue.errors : [];
    const ofRightType = choices.filter((faults) => !faults.some((f) => f.code === 'invalid_type' && !f.path.length));
    if (ofRightType.length === 0) return [{ ...issue, path }];
    const distance = (faults: z.core.$ZodIssue[]): number =>
      faults.reduce((sum, fault) => sum + (fault.code === 'unrecognized_keys' ? fault.keys.length : 1), 0);
    const foreign = (faults: z.core.$ZodIssue[]): number =>
      Number(faults.some((fault) => fault.code === 'unrecognized_keys' && fault.path.length === 0));
    return flatten(ofRightType.sort((a, b) => distance(a) - distance(b) || foreign(a) - foreign(b))[0], path);
  });
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
};

function fixFor(issue: z.core.$ZodIssue, given: unknown): string {
  // A schema's own advice says more than the name of its type.
  if (issue.message.startsWith('Give ')) return issue.message;
  const wanted = (issue.code === 'invalid_union' ? issue.errors.flat() : [issue]).flatMap((fault) =>
    fault.code === 'invalid_type' ? [TYPE_NAMES[fault.expected] ?? 'an object'] : [],
  );
  if (wanted.length > 0) {
    const unquoted = wanted.includes('a string') && given !== null && given !== undefined && typeof given !== 'object';
    return `Give ${[...new Set(wanted)].join(' or ')}.${unquoted ? ' Put the value in quotes.' : ''}`;
  }
  if (issue.code === 'invalid_value') {
    const values = issue.values.map(String);
    return suggest(isRecord(given) ? '' : String(given), values, `Use one of ${quoteList(values)}.`);
  }
  if (issue.code === 'too_small' && issue.message.startsWith('Too ')) {
    if (issue.origin !== 'number') return 'It must not be empty.';
    return `Give ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}.`;
  }
  if (issue.code === 'too_big' && issue.message.startsWith('Too ')) {
    return `Give at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : ''}.`;
  }
  return issue.message;
}
