// The syntax of ARM's template expressions.
import { ARM_LIMITS, beyondLimit, invalid } from './limits';

export type Expression =
  | { readonly kind: 'literal'; readonly value: string | number }
  /** `name` is in lower case, and has a dot if the function is the template's own. */
  | { readonly kind: 'call'; readonly name: string; readonly written: string; readonly args: Expression[] }
  | { readonly kind: 'member'; readonly of: Expression; readonly key: Expression };

const SPACE = /\s*/y;
const NUMBER = /-?\d+/y;
const FUNCTION = /[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*/y;
const PROPERTY = /[\p{L}\d_$]+/uy;

/** Whether Azure evaluates a string. A leading `[[` is the escape for a literal `[`. */
export function isExpression(text: string): boolean {
  return text.startsWith('[') && text.endsWith(']') && !text.startsWith('[[');
}

/** Parses a text for which `isExpression` holds. Its errors do not quote it, since it may hold a secret. */
export function parseExpression(text: string): Expression {
  let at = 1;
  const fail = (expected: string): never => {
    const fix = 'Fix the expression. If it is meant as plain text, start it with "[[".';
    throw invalid(`an expression needs ${expected} at its character ${at + 1}`, fix);
  };
  const read = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  };
  const take = (char: string): boolean => {
    read(SPACE);
    if (text[at] !== char || at === text.length - 1) return false;
    at++;
    return true;
  };
  const quoted = (): string => {
    let end = text.indexOf("'", at);
    while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
    if (end < 0) fail('a closing quote for the text');
    const value = text.slice(at, end).replaceAll("''", "'");
    at = end + 1;
    return value;
  };
  const call = (depth: number): Expression => {
    const written = read(FUNCTION) ?? fail('a function, a number or a text in single quotes');
    if (!take('(')) fail('"("');
    const args: Expression[] = [];
    while (!take(')')) {
      if (args.length > 0 && !take(',')) fail('"," or ")"');
      args.push(expression(depth + 1));
    }
    return { kind: 'call', name: written.toLowerCase(), written, args };
  };
  const expression = (depth: number): Expression => {
    if (depth > ARM_LIMITS.depth) throw beyondLimit('levels of expressions', ARM_LIMITS.depth);
    if (take("'")) return { kind: 'literal', value: quoted() };
    const digits = read(NUMBER);
    if (digits !== undefined) return { kind: 'literal', value: Number(digits) };
    for (let of = call(depth); ;) {
      if (take('.')) {
        read(SPACE);
        of = { kind: 'member', of, key: { kind: 'literal', value: read(PROPERTY) ?? fail('the name of a property') } };
      } else if (take('[')) {
        of = { kind: 'member', of, key: expression(depth + 1) };
        if (!take(']')) fail('"]"');
      } else return of;
    }
  };
  const whole = expression(0);
  read(SPACE);
  return at === text.length - 1 ? whole : fail('its end');
}
