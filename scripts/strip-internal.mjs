// Removes the members marked @internal from the typings, which jsii does not. Their types would lead a user's compiler
// into most of lib and all of zod, whose typings compile only with esModuleInterop.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** `text` without the nodes that `pick` chooses among its statements, and without their comments. */
function without(text, pick) {
  const { statements } = ts.createSourceFile('typings.d.ts', text, ts.ScriptTarget.Latest, true);
  return pick(statements).reduceRight((rest, { pos, end }) => rest.slice(0, pos) + rest.slice(end), text);
}

const isInternal = (node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');

function stripped(text) {
  const shown = without(text, (statements) => statements.flatMap(({ members = [] }) => members.filter(isInternal)));
  const code = shown.replace(/\/\*[^]*?\*\//g, '').replace(/^import .*$/gm, '');
  const isUnused = ({ importClause }) =>
    importClause?.namedBindings?.elements?.every(({ name }) => !new RegExp(`\\b${name.text}\\b`).test(code));
  return without(shown, (statements) => statements.filter(isUnused));
}

export function stripInternal(folder = 'dist/constructs') {
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.d.ts')))
    writeFileSync(join(folder, file), stripped(readFileSync(join(folder, file), 'utf8')));
}
