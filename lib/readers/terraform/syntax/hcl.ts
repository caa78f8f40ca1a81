// HCL's files: arguments and blocks.
import { getOrCreate, own } from '../../../model/basics/collections';
import { PermissionsError, type Place, quote } from '../../../model/basics/diagnostics';
import { LineIndex } from '../../line-index';
import { parseExpression } from './expressions';
import { HclSyntaxError, Scanner } from './scanner';
import {
  type Block,
  type Body,
  type Declaration,
  type Expression,
  LABEL_COUNTS,
  type NestedBlock,
  staticText,
} from './tree';

/** What a Terraform file may hold besides `LABEL_COUNTS`. None of it gives access. */
const OTHER_KEYWORDS = new Set(['moved', 'import', 'removed', 'check', 'ephemeral', 'action']);

interface WrittenBlock {
  readonly keyword: string;
  readonly labels: string[];
  readonly offset: number;
  readonly content: Content;
}

interface Content {
  readonly values: Map<string, { readonly expression: Expression; readonly offset: number }>;
  readonly blocks: WrittenBlock[];
}

class HclFile {
  private readonly scanner: Scanner;
  private lines?: LineIndex;

  public constructor(
    private readonly name: string,
    text: string,
  ) {
    this.scanner = new Scanner(text);
  }

  /** Runs `read` on the file's content, and gives a fault in either its place. */
  public parse<T>(read: (content: Content) => T): T {
    try {
      return read(this.content(false));
    } catch (error) {
      if (!(error instanceof HclSyntaxError)) throw error;
      const odd = /^[^\n -~\p{L}]/u.exec(this.scanner.text.slice(error.offset, error.offset + 2));
      const fix = odd ? 'Use plain spaces and straight double quotes.' : '`terraform validate` says more.';
      throw PermissionsError.of({ code: 'invalid-hcl', message: error.message, fix }, this.place(error.offset));
    }
  }

  public fail(message: string, offset: number): never {
    return this.scanner.fail(message, offset);
  }

  public block({ content, offset }: WrittenBlock): Block {
    const body = new Map([...content.values].map(([name, { expression }]) => [name, expression]));
    const nested = new Map<string, NestedBlock[]>();
    for (const written of content.blocks) {
      const isDynamic = written.keyword === 'dynamic';
      const name = isDynamic ? (written.labels[0] ?? '') : written.keyword;
      getOrCreate(nested, name, () => []).push(isDynamic ? this.dynamic(written, name) : this.labelled(written));
    }
    for (const [name, blocks] of nested) body.set(name, { kind: 'blocks', blocks });
    return { body, place: () => this.place(offset) };
  }

  /** As in JSON, each label is a key: `provisioner "file" {}` is `provisioner = [{ file = {} }]`. */
  private labelled(written: WrittenBlock): Block {
    return written.labels.reduceRight<Block>(
      (inner, label) => ({ place: inner.place, body: new Map([[label, { kind: 'blocks', blocks: [inner] }]]) }),
      this.block(written),
    );
  }

  private dynamic({ content, offset }: WrittenBlock, name: string): NestedBlock {
    const collection = content.values.get('for_each')?.expression;
    const inner = content.blocks.find(({ keyword }) => keyword === 'content');
    if (!collection || !inner) this.fail('a dynamic block needs "for_each" and "content"', offset);
    const iterator = staticText(content.values.get('iterator')?.expression) ?? name;
    return { ...this.block({ ...inner, offset }), repeat: { collection, iterator } };
  }

  private content(isNested: boolean): Content {
    const { scanner } = this;
    const content: Content = { values: new Map(), blocks: [] };
    const start = scanner.at - 1;
    for (scanner.skip(true); !(isNested && scanner.take('}')); scanner.skip(true)) {
      const offset = scanner.at;
      if (offset >= scanner.text.length) return isNested ? this.fail('this block is never closed', start) : content;
      const keyword = scanner.identifier() ?? this.fail('an argument or a block is expected here', offset);
      if (!scanner.take('='))
        content.blocks.push({
          keyword,
          offset,
          labels: this.labels(),
          content: scanner.nested(() => this.content(true)),
        });
      else if (content.values.has(keyword)) this.fail(`the argument ${quote(keyword)} is set twice`, offset);
      else content.values.set(keyword, { expression: parseExpression(scanner), offset });
      if (!scanner.sees('\n') && !scanner.sees('}') && scanner.at < scanner.text.length)
        scanner.fail('the line should end here');
    }
    return content;
  }

  /** Up to and with the opening brace. */
  private labels(): string[] {
    const { scanner } = this;
    const labels: string[] = [];
    while (!scanner.take('{')) {
      if (labels.length > 8) scanner.fail('"{" is expected here');
      labels.push(
        scanner.match(/"([^"\\\n⟦⟧]*)"/y)?.[1] ?? scanner.identifier() ?? scanner.fail('"=" or "{" is expected here'),
      );
    }
    return labels;
  }

  private place(offset: number): Place {
    return { file: this.name, ...(this.lines ??= new LineIndex(this.scanner.text)).at(offset) };
  }
}

/** The blocks of a `.tf` file. */
export function hclDeclarations(name: string, text: string): Declaration[] {
  const file = new HclFile(name, text);
  return file.parse(({ values, blocks }) => {
    for (const [key, { offset }] of values) file.fail(`the argument ${quote(key)} stands outside any block`, offset);
    return blocks
      .filter(({ keyword }) => !OTHER_KEYWORDS.has(keyword))
      .map((written) => {
        const { keyword, labels, offset } = written;
        const count = own(LABEL_COUNTS, keyword) ?? file.fail(`Terraform has no ${quote(keyword)} block`, offset);
        if (labels.length !== count)
          file.fail(`a ${keyword} block takes ${count} labels, and this has ${labels.length}`, offset);
        return { keyword, labels, ...file.block(written) };
      });
  });
}

/** The values of a `.tfvars` file. */
export function hclVariables(name: string, text: string): Body {
  const file = new HclFile(name, text);
  return file.parse((content) => {
    for (const { offset } of content.blocks) file.fail('a file of variables holds only "name = value"', offset);
    return file.block({ keyword: '', labels: [], offset: 0, content }).body;
  });
}
