import {
  formatPlace,
  PermissionsError,
  quote,
  Reporter,
  type Place,
  type Problem,
} from '../../model/basics/diagnostics';
import type { Locate } from '../../model/basics/validate';
import { LineIndex } from '../../readers/line-index';
import { FILE_LIMITS } from '../limits';
import type { TextFile } from '../text/text-file';

/** A value and the offsets at which it and its parts were written. JSON and YAML both become this. */
export interface SyntaxNode {
  readonly value: unknown;
  readonly offset: number;
  readonly children?: Map<string | number, SyntaxChild>;
}

export interface SyntaxChild {
  readonly node: SyntaxNode;
  /** Absent in a list. */
  readonly keyOffset?: number;
}

/** One JSON or YAML document as plain data. */
export interface SourceDocument {
  readonly data: unknown;
  readonly locate: Locate;
}

const MOST_ERRORS = 50;

/** Builds the trees of one file, and collects its faults. */
export class TreeBuilder {
  private readonly reporter = new Reporter();
  private errors = 0;
  private values = 0;
  private lines?: LineIndex;

  public constructor(private readonly file: TextFile) {}

  public place(offset: number): Place {
    return { file: this.file.name, ...(this.lines ??= new LineIndex(this.file.text)).at(offset) };
  }

  /** Records an error after which the rest of the file can still be parsed. */
  public error(problem: Problem, offset: number): void {
    this.reporter.error(problem, this.place(offset));
    if (++this.errors >= MOST_ERRORS) this.reporter.throwIfErrors();
  }

  /** Records an error after which parsing cannot go on, and throws all errors so far. */
  public fail(problem: Problem, offset: number): never {
    this.reporter.error(problem, this.place(offset));
    throw new PermissionsError(this.reporter.diagnostics);
  }

  public checkDepth(depth: number, offset: number): void {
    if (depth <= FILE_LIMITS.depth) return;
    const message = `the file nests deeper than ${FILE_LIMITS.depth} levels, which is the most that is read`;
    this.fail({ code: 'nested-too-deep', message, fix: 'Look for brackets or indentation that never close.' }, offset);
  }

  /** A small file can hold enough short values to exhaust the memory. */
  public countValue(offset: number): void {
    if (++this.values <= FILE_LIMITS.values) return;
    const message = `the file holds more than ${FILE_LIMITS.values.toLocaleString('en-US')} values, which is the most that is read`;
    this.fail({ code: 'file-too-large', message, fix: 'Check that it is the right file, or split it.' }, offset);
  }

  /** Adds to a list or a map. `__proto__` becomes a key like any other. */
  public add(parent: SyntaxNode, key: string | number, child: SyntaxChild): void {
    const earlier = parent.children!.get(key);
    if (earlier) return this.duplicate(String(key), earlier.keyOffset!, child.keyOffset!);
    parent.children!.set(key, child);
    const { value } = child.node;
    if (key !== '__proto__') (parent.value as Record<string | number, unknown>)[key] = value;
    else Object.defineProperty(parent.value, key, { value, enumerable: true, writable: true, configurable: true });
  }

  public duplicate(key: string, first: number, second: number): void {
    const message = `the key ${quote(key)} is written twice: here and at ${formatPlace(this.place(first))}`;
    this.error({ code: 'duplicate-key', message, fix: 'Merge the two, or remove one.' }, second);
  }

  /** Throws the faults that were found, if any. */
  public finish(roots: readonly SyntaxNode[]): SourceDocument[] {
    this.reporter.throwIfErrors();
    return roots.map((root) => ({ data: root.value, locate: this.locator(root) }));
  }

  private locator(root: SyntaxNode): Locate {
    return (path, key) => {
      let found: SyntaxChild = { node: root };
      for (const step of path) {
        const child = found.node.children?.get(step);
        if (!child) return this.place(found.keyOffset ?? found.node.offset);
        found = child;
      }
      return this.place((key ? found.keyOffset : undefined) ?? found.node.offset);
    };
  }
}
