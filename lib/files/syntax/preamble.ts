// What may stand before a document: comments, or lines that were copied along with it.
import { PermissionsError } from '../../model/basics/diagnostics';
import type { TextFile } from '../text/text-file';

const COPIED_LINES = [
  { start: /^\s*```.*/, what: 'a Markdown fence', fix: 'Remove the lines with ```.' },
  {
    start: /^\[command\].*/,
    what: 'a line that the setup-terraform action adds to what Terraform prints',
    fix: 'Set `terraform_wrapper: false` for that action, and write the file again.',
  },
];

const COMMENT = /\s*(?:\/\/.*|\/\*[^]*?\*\/)\s*/y;

/** The text without a copied first line or leading JSON comments, so that a file is recognised in spite of them. */
export function withoutPreamble(text: string): string {
  let start = COPIED_LINES.map((line) => line.start.exec(text)?.[0].length).find(Boolean) ?? 0;
  for (COMMENT.lastIndex = start; COMMENT.test(text);) start = COMMENT.lastIndex;
  return text.slice(start);
}

/** Throws if the file starts with a copied line. A parser's own error would not name the cause. */
export function refuseCopiedLines({ name, text }: TextFile): void {
  const found = COPIED_LINES.find(({ start }) => start.test(text));
  if (!found) return;
  const problem = { code: 'invalid-value', message: `the file starts with ${found.what}`, fix: found.fix };
  throw PermissionsError.of(problem, { file: name, line: 1, column: 1 });
}
