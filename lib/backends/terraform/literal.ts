// How text is written so that Terraform reads it as text.

const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/**
 * Matches one letter in any text that cdktf would mistake for one of its tokens. Escaping that letter hides the text
 * from cdktf.
 */
export const TOKEN_LETTER = /(?<=\{)T(?=fToken\[)|(?<=\d)e(?=\+289)/gu;

const SPECIAL_IN_QUOTES = new RegExp(`\\p{Cc}|[$%](?=\\{|$)|${TOKEN_LETTER.source}`, 'gu');

let writingHcl = false;

/** Runs `write` with literals in the form that survives cdktf's HCL writer, which escapes next to nothing. */
export function asHcl<T>(write: () => T): T {
  const before = writingHcl;
  writingHcl = true;
  try {
    return write();
  } finally {
    writingHcl = before;
  }
}

/** Text as a string in a Terraform expression, without the quotes around it. */
export function escapeQuoted(text: string): string {
  return text
    .replace(/["\\]/g, '\\$&')
    .replace(
      SPECIAL_IN_QUOTES,
      (char) => NAMED_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

/** Text as a string in a Terraform expression. */
export function quoted(text: string): string {
  return `"${escapeQuoted(text)}"`;
}

/** Text as a part of a template, which is what a string of a JSON configuration is. */
export function escapeTemplate(text: string): string {
  // Terraform's template scanner gives up at a carriage return that no line feed follows.
  if (writingHcl || text.includes('\r')) return `\${${quoted(text)}}`;
  // Doubling the sign is a safe escape only for a lone `$` or `%` before a brace. Longer runs become an expression.
  return text.replace(/([$%]+)(\{?)/g, (all: string, signs: string, brace: string, at: number) => {
    if (brace && signs.length === 1) return `${signs}${all}`;
    return brace || at + all.length === text.length ? `\${"${signs}"}${brace}` : all;
  });
}
