import { own } from './collections';
import { PermissionsError, quote } from './diagnostics';
import { suggest } from './suggest';
import { VARIABLES, type Variables } from '../sets/variables';

/** Literal text, or a `${variable}`. */
export type Segment = string | { readonly variable: string };

/** What can follow `${` and is not a variable of a set: an IAM policy variable (`aws:username`, `*`), or a token. */
const PASSES_THROUGH = /[*?$]\}|[\w./-]+:(?!:)|(?:Tf)?Token\[/y;
const VARIABLE = /([A-Za-z_]\w*)\}/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Splits a text at its variables. `$${` is a literal `${`. */
export function parseTemplate(template: string): Segment[] {
  const segments: Segment[] = [];
  let literal = '';
  let position = 0;
  for (let open = template.indexOf('${'); open >= 0; open = template.indexOf('${', position)) {
    const escaped = open > position && template[open - 1] === '$';
    literal += template.slice(position, escaped ? open - 1 : open);
    position = open + 2;
    if (escaped || matchAt(PASSES_THROUGH, template, position)) {
      literal += '${';
      continue;
    }
    const name = matchAt(VARIABLE, template, position);
    if (!name) {
      throw PermissionsError.of({
        code: 'unknown-variable',
        message: `${quote(template.slice(open).replace(/\}.*/s, '}'))} in ${quote(template)} is not a variable`,
        fix: 'Write a variable as ${stackPrefix} or ${awsRegion}, and a literal "${" as "$${".',
      });
    }
    segments.push(literal, { variable: name[1] });
    literal = '';
    position += name[0].length;
  }
  return [...segments, literal + template.slice(position)];
}

/** Escapes `text` so that `fill` returns it unchanged. IAM's policy variables need no escape. */
export function escapeTemplate(text: string): string {
  return text.replace(/\$\{/g, (open, index: number) =>
    text[index - 1] !== '$' && matchAt(PASSES_THROUGH, text, index + 2) ? open : `$${open}`,
  );
}

export function variablesIn(template: string): string[] {
  return parseTemplate(template).flatMap((segment) => (typeof segment === 'string' ? [] : [segment.variable]));
}

/** The error for a variable that is misspelt, or that has no value here. */
export function missingVariable(name: string, template: string, known: readonly string[]): PermissionsError {
  const info = own(VARIABLES, name);
  if (!info) {
    return PermissionsError.of({
      code: 'unknown-variable',
      message: `${quote(template)} uses the variable ${quote(name)}, which does not exist`,
      fix: suggest(name, [...known, ...Object.keys(VARIABLES)], 'Declare your own variables under "parameters".'),
    });
  }
  const when = [info.platform && `on ${info.platform}`, info.when].filter(Boolean).join(', ');
  return PermissionsError.of({
    code: 'missing-variable',
    message: `${quote(template)} uses the variable ${quote(name)}, which has no value here`,
    fix: `It is ${info.meaning}${when && `, and has a value ${when}`}. When you call a generator, pass it in "variables". To skip the entry where it has no value, list it in "onlyWith".`,
  });
}

/** Escapes values for one language. It is called on the pieces of a string in order, so it may keep state. */
export interface Encoder {
  literal(text: string): string;
  value(value: string, variable: string): string;
}

const PLAIN: Encoder = { literal: (text) => text, value: (value) => value };

/** Replaces each variable with its value. A value is never read as a template again. */
export function fill(template: string, variables: Variables, encoder: Encoder = PLAIN): string {
  let text = '';
  for (const segment of parseTemplate(template)) {
    if (typeof segment === 'string') {
      text += encoder.literal(segment);
      continue;
    }
    const value = own(variables, segment.variable);
    if (value === undefined) throw missingVariable(segment.variable, template, Object.keys(variables));
    text += encoder.value(value, segment.variable);
  }
  return text;
}

/** Like `fill`, but gives undefined where a variable has no value. */
export function tryFill(template: string, variables: Variables): string | undefined {
  return variablesIn(template).every((name) => own(variables, name) !== undefined)
    ? fill(template, variables)
    : undefined;
}

/**
 * The reverse of `fill`: finds the values with which `template` gives `text`, if there are any.
 *
 * A value cannot contain `/` or `:`, except the value of the variable named by `greedy`.
 */
export function matchTemplate(
  template: string,
  text: string,
  options: { readonly ignoreCase?: boolean; readonly greedy?: string } = {},
): Record<string, string> | undefined {
  const names: string[] = [];
  const pattern = parseTemplate(template).map((segment) => {
    if (typeof segment === 'string') return segment.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
    const earlier = names.indexOf(segment.variable);
    if (earlier >= 0) return `(?:\\${earlier + 1})`;
    names.push(segment.variable);
    return segment.variable === options.greedy ? '(.+)' : '([^/:]+)';
  });
  const match = new RegExp(`^${pattern.join('')}$`, options.ignoreCase ? 'i' : '').exec(text);
  return match ? Object.fromEntries(names.map((name, index) => [name, match[index + 1]])) : undefined;
}
