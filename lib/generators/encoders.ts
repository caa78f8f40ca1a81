import { CelScanner, escapeCel } from '../model/clouds/cel';
import { FRAMEWORK_TOKEN, isCloudValue, isDeferred, mapPlaceholders, placeholder } from '../model/plan/deferred';
import { PermissionsError, quote } from '../model/basics/diagnostics';
import type { Encoder } from '../model/basics/template';

// Encoders stop a variable's value from changing what a policy means. Each escapes or refuses the characters that its
// language would read as syntax.

function refuse(variable: string, value: string, why: string, fix: string): never {
  const message = `the value ${quote(value)} of ${quote(variable)} ${why}`;
  throw PermissionsError.of({ code: 'unsafe-value', message, fix });
}

function encoderRefusing(pattern: RegExp, where: string): Encoder {
  return {
    literal: (text) => text,
    value: (value, variable) => {
      if (value === '') refuse(variable, value, `is empty, which would widen ${where}`, 'Give it a value.');
      const found = pattern.exec(value.replace(FRAMEWORK_TOKEN, 'token'));
      if (!found) return value;
      const fix = 'Remove it from the value. If a wildcard is meant, write it in the set, where reviewers see it.';
      return refuse(variable, value, `contains ${quote(found[0])}, which would change the meaning of ${where}`, fix);
    },
  };
}

/** For an ARN, and for the value of a condition that matches by pattern. */
export const IAM_PATTERN = encoderRefusing(/[*?]|\$\{|\$$|^\{/, 'an IAM pattern');

/** For the value of any other IAM condition, in which only a policy variable is syntax. */
export const IAM_VALUE: Encoder = {
  literal: (text) => text,
  value: (value) => value.replace(/\$(?=\{(?!(?:Tf)?Token\[)|$)/g, () => '${$}'),
};

/** For a GCP resource name or an ARM id. */
export const SCOPE = encoderRefusing(/[*?#\s]|(?<=^|\/)\.\.?(?=\/|$)/, 'a scope');

/** For an Azure ABAC condition, whose strings have no escape for their quote. */
export function abacEncoder(): Encoder {
  let inString = false;
  const quoted = encoderRefusing(/['*?\\\r\n]/, 'an Azure condition');
  const bare = encoderRefusing(/[^\w.:/⟦⟧-]/, 'an Azure condition, outside a string');
  return {
    literal: (text) => {
      if (text.split("'").length % 2 === 0) inString = !inString;
      return text;
    },
    value: (value, variable) => (inString ? quoted : bare).value(value, variable),
  };
}

/** The platform's settings and the values that the cloud supplies cannot contain a character that CEL must escape. */
function needsEscape(name: string): boolean {
  return !isCloudValue(name) && !name.startsWith('platforms.');
}

function escapedPlaceholder(name: string): string {
  return placeholder(needsEscape(name) ? `${name}|cel` : name);
}

/** For a CEL expression. Inside a string a value is escaped; outside one it must be a number or a boolean. */
export function celEncoder(): Encoder {
  const scanner = new CelScanner();
  const read = (text: string): string => {
    scanner.read(text);
    return text;
  };
  return {
    literal: (text) =>
      mapPlaceholders(
        text,
        (name) => (scanner.state === 'string' ? escapedPlaceholder(name) : placeholder(name)),
        read,
      ),
    value: (value, variable) => {
      if (scanner.state === 'string') return mapPlaceholders(value, escapedPlaceholder, escapeCel);
      const harmless = scanner.state === 'code' ? /^(-?\d+(\.\d+)?|true|false)$/ : /^[\w./@-]*$/;
      if (harmless.test(value)) return value;
      const known = isDeferred(value) ? 'is known only at deployment, and ' : '';
      const fix = `Write it as '\${${variable}}', inside an ordinary string and not a raw one.`;
      return refuse(variable, value, `${known}could be read as code outside a plain CEL string`, fix);
    },
  };
}
