/** Follows a CEL expression piece by piece, to tell code from the inside of a string. */
export class CelScanner {
  /** The expression so far, without its strings and comments. */
  public code = '';
  private closer: string | undefined;
  private raw = false;
  /** The last three characters of `code`. Slicing `code` itself would copy all of it for each string literal. */
  private tail = '';

  public get state(): 'code' | 'string' | 'raw-string' | 'comment' {
    if (this.closer === undefined) return 'code';
    return this.closer === '\n' ? 'comment' : this.raw ? 'raw-string' : 'string';
  }

  public read(text: string): this {
    for (let at = 0; at < text.length; at++) {
      const char = text[at];
      if (this.closer !== undefined) {
        if (char === '\\' && this.state === 'string') at++;
        else if (text.startsWith(this.closer, at)) {
          at += this.closer.length - 1;
          this.closer = undefined;
        }
      } else if (char === '"' || char === "'") {
        this.closer = text.startsWith(char.repeat(3), at) ? char.repeat(3) : char;
        this.raw = /(?:^|\W)b?r$/i.test(this.tail);
        this.append(' ');
        at += this.closer.length - 1;
      } else if (text.startsWith('//', at)) this.closer = '\n';
      else this.append(char);
    }
    return this;
  }

  private append(char: string): void {
    this.code += char;
    this.tail = this.tail.slice(-2) + char;
  }
}

/** Escapes text for a CEL string in either kind of quote. */
export function escapeCel(text: string): string {
  const named: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
  return text
    .replace(/[\\'"]/g, '\\$&')
    .replace(/\p{Cc}/gu, (char) => named[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
