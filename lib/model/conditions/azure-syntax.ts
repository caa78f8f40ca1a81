// The syntax of Azure's role assignment conditions, version 2.0.

/** An attribute such as `@Resource[...]`, or one or more literals. */
export type Operand = { readonly attribute: string } | { readonly values: readonly string[] };

export type Expression =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Expression[] }
  | { readonly kind: 'not'; readonly part: Expression }
  | { readonly kind: 'actionmatches' | 'suboperationmatches' | 'exists'; readonly operand: Operand }
  | { readonly kind: 'compare'; readonly left: Operand; readonly operator: string; readonly right: Operand };

/** The deepest nesting that is parsed. No real condition within Azure's 8 KB comes close. */
const MAX_NESTING = 100;
const WORD = /\s*('[^']*'|@[A-Za-z]+\[[^\]]*\]|&&|\|\||[(){},!]|[^\s'@&|(){},!]+)/y;

const JOINS = new Map<string, 'and' | 'or'>([
  ['and', 'and'],
  ['&&', 'and'],
  ['or', 'or'],
  ['||', 'or'],
]);

class Parser {
  private at = 0;

  public constructor(private readonly words: readonly string[]) {}

  public whole(): Expression | undefined {
    const expression = this.joined(0);
    return this.at === this.words.length ? expression : undefined;
  }

  /**
   * Parses parts joined by AND, or by OR. Azure refuses a mix without parentheses, so the other operator ends the list.
   */
  private joined(depth: number): Expression | undefined {
    const parts = [this.single(depth)];
    const kind = JOINS.get(this.peek());
    while (kind && JOINS.get(this.peek()) === kind) {
      this.at++;
      parts.push(this.single(depth));
    }
    if (!parts.every((part) => part !== undefined)) return undefined;
    return kind ? { kind, parts } : parts[0];
  }

  private single(depth: number): Expression | undefined {
    if (depth > MAX_NESTING) return undefined;
    if (this.take('!') || this.take('not')) {
      const part = this.single(depth + 1);
      return part && { kind: 'not', part };
    }
    if (this.take('(')) {
      const inner = this.joined(depth + 1);
      return this.take(')') ? inner : undefined;
    }
    for (const kind of ['actionmatches', 'suboperationmatches', 'exists', 'notexists'] as const) {
      if (!this.take(kind)) continue;
      const operand = this.operand();
      return operand && (kind === 'notexists' ? { kind: 'not', part: { kind: 'exists', operand } } : { kind, operand });
    }
    const [left, operator, right] = [this.operand(), this.words[this.at++], this.operand()];
    return left && right && { kind: 'compare', left, operator: operator.toLowerCase(), right };
  }

  private operand(): Operand | undefined {
    if (this.peek().startsWith('@')) return { attribute: this.words[this.at++].toLowerCase() };
    const isSet = this.take('{');
    const values: string[] = [];
    do {
      if (!/^['\w⟦-]/.test(this.peek())) return undefined;
      values.push(this.words[this.at++].replace(/^'|'$/g, ''));
    } while (isSet && this.take(','));
    return !isSet || this.take('}') ? { values } : undefined;
  }

  private peek(): string {
    return this.words[this.at]?.toLowerCase() ?? '';
  }

  private take(word: string): boolean {
    if (this.peek() !== word) return false;
    this.at++;
    return true;
  }
}

/** Undefined if the text is not a condition. */
export function parseCondition(text: string): Expression | undefined {
  const source = text.trim();
  const words: string[] = [];
  for (WORD.lastIndex = 0; WORD.lastIndex < source.length;) {
    const word = WORD.exec(source)?.[1];
    if (word === undefined) return undefined;
    words.push(word);
  }
  return new Parser(words).whole();
}
