// A template in YAML. The `yaml` package takes half a second for 500 resources, so the usual forms are read here.
// Anything else, and anything faulty, is left to that package.
import { LOCATED_DEPTH } from '../../syntax/quick-json';
import { FILE_LIMITS } from '../../limits';
import type { YamlDialect } from '../../syntax/yaml';
import { TreeBuilder, type SourceDocument, type SyntaxNode } from '../../syntax/tree';
import type { TextFile } from '../../text/text-file';
import { cloudFormationDialect } from './tags';
import { readInline, UNUSUAL } from './yaml-line';
import { onDemand } from '../../on-demand';

/** Throws a `PermissionsError` with the file's faults. Gives one document for each that is not empty. */
export function parseTemplateYaml(file: TextFile): SourceDocument[] {
  const dialect = cloudFormationDialect(file.name);
  return parseUsualYaml(file, dialect) ?? onDemand.yaml().parseYaml(file, dialect);
}

/** Undefined if the file has an anchor, a tab, a fault, or another of the rarer forms. */
export function parseUsualYaml(file: TextFile, dialect: YamlDialect): SourceDocument[] | undefined {
  const builder = new TreeBuilder(file);
  try {
    return builder.finish([new BlockReader(file.text, builder, dialect).document()]);
  } catch (error) {
    if (error === UNUSUAL) return undefined;
    throw error;
  }
}

const KEY = /^(?:([\w$/][^\s:#]*(?:(?::| +)[^\s:#]+|::[^\s:#]+)*)|'([^']*)'|"([^"\\]*)") *:(?: +|$)/;
const TAG = /^(![A-Za-z][\w:]*)(?: +|$)/;
const ITEM = /^-(?: +|$)/;
const LONGEST_KEY = 300;

class BlockReader {
  private readonly lines: string[];
  private row = -1;
  /** Where the current line starts in the file, and the column up to which it has been read: -1 at the file's end. */
  private start = 0;
  private column = 0;

  public constructor(
    text: string,
    private readonly builder: TreeBuilder,
    private readonly dialect: YamlDialect,
  ) {
    this.lines = text.split('\n');
  }

  public document(): SyntaxNode {
    this.nextLine();
    if (this.lines[this.row] === '---') this.nextLine();
    const root = this.column === 0 ? this.block(1) : undefined;
    if (!root || this.column >= 0) throw UNUSUAL;
    return root;
  }

  private get rest(): string {
    return this.lines[this.row].slice(this.column);
  }

  private advance(): string | undefined {
    if (this.row >= 0) this.start += this.lines[this.row].length + 1;
    return this.lines[++this.row];
  }

  /** Goes on to the next line that holds more than a comment. */
  private nextLine(): void {
    for (let line = this.advance(); line !== undefined; line = this.advance()) {
      this.column = line.search(/[^ ]/);
      if (this.column >= 0 && line[this.column] !== '#') return;
    }
    this.column = -1;
  }

  private key(): RegExpExecArray | null {
    const found = KEY.exec(this.rest.slice(0, LONGEST_KEY));
    if (found?.[0].length === LONGEST_KEY) throw UNUSUAL;
    return found;
  }

  /** The map or list that starts here. Undefined if neither does. */
  private block(depth: number): SyntaxNode | undefined {
    const indent = this.column;
    const isList = ITEM.test(this.rest);
    if (!isList && !this.key()) return undefined;
    if (depth > FILE_LIMITS.depth) throw UNUSUAL;
    const children = depth <= LOCATED_DEPTH ? new Map() : undefined;
    const node: SyntaxNode = { value: isList ? [] : {}, offset: this.start + indent, children };
    for (let index = 0; this.column === indent; index++) {
      const head = isList ? ITEM.exec(this.rest) : this.key();
      if (!head) break;
      const keyOffset = this.start + indent;
      this.builder.countValue(keyOffset);
      this.column += head[0].length;
      const child = (isList ? this.block(depth + 1) : undefined) ?? this.value(indent, !isList, depth);
      const [key, held] = [isList ? index : (head[1] ?? head[2] ?? head[3]), node.value as Record<string, unknown>];
      if (children) this.builder.add(node, key, isList ? { node: child } : { node: child, keyOffset });
      else if (key in held) throw UNUSUAL;
      else held[key] = child.value;
    }
    if (this.column > indent) throw UNUSUAL;
    return node;
  }

  /** What follows a key or a dash that stands in the column `indent`. */
  private value(indent: number, inMap: boolean, depth: number): SyntaxNode {
    const offset = this.start + this.column;
    const [prefix = '', tag] = TAG.exec(this.rest) ?? [];
    const text = this.rest.slice(prefix.length);
    const tagged = (value: unknown): unknown => (tag ? this.dialect.tagged(tag, value) : value);
    if (/^[|>]-? *$/.test(text)) return { value: tagged(this.blockScalar(indent, text)), offset };
    if (text !== '' && text[0] !== '#') return this.inline(indent, depth);
    this.nextLine();
    // A list may stand in the column of its key.
    const isBelow = this.column > indent || (inMap && this.column === indent && ITEM.test(this.rest));
    const below = isBelow ? this.block(depth + 1) : undefined;
    if (!below && tag) throw UNUSUAL;
    if (!below && isBelow) return this.inline(indent, depth);
    return below ? { ...below, value: tagged(below.value) } : { value: null, offset };
  }

  private inline(indent: number, depth: number): SyntaxNode {
    const offset = this.start + this.column;
    const value = readInline(this.continued(indent), this.dialect, depth, () => this.builder.countValue(offset));
    this.nextLine();
    return { value, offset };
  }

  /** The rest of the line, joined with the deeper lines that go on with it. */
  private continued(indent: number): string {
    const parts = [this.rest];
    while ((this.lines[this.row + 1] ?? '').search(/[^ ]/) > indent && !/^ *#/.test(this.lines[this.row + 1]))
      parts.push(this.advance() as string);
    if (parts.length === 1) return parts[0];
    // A comment or a backslash at the end of a line would mean something else in the middle of one.
    if (parts.some((part) => /[#\\]|[^\S ]/.test(part))) throw UNUSUAL;
    return parts.map((part) => part.trim()).join(' ');
  }

  /** The text below `|` or `>`. */
  private blockScalar(indent: number, header: string): string {
    const inner = this.lines[this.row + 1]?.search(/[^ ]/) ?? -1;
    if (inner <= indent || /\s/.test(this.lines[this.row + 1][inner])) throw UNUSUAL;
    const lines: string[] = [];
    const isInside = (line: string | undefined): boolean => line !== undefined && !/[^ ]/.test(line.slice(0, inner));
    while (isInside(this.lines[this.row + 1])) lines.push((this.advance() as string).slice(inner));
    while (lines.at(-1) === '') lines.pop();
    const isFolded = header[0] === '>';
    if (!/\S/.test(lines[lines.length - 1]) || (isFolded && lines.some((line) => /^\s/.test(line)))) throw UNUSUAL;
    this.nextLine();
    const text = isFolded ? lines.join('\n').replace(/\n(\n*)/g, (_, empty: string) => empty || ' ') : lines.join('\n');
    return header[1] === '-' ? text : `${text}\n`;
  }
}
