// The API reference: each member once, under the type that declares it, as TypeScript writes it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { PROJECT, reflect } from './assembly.mjs';

export const REFERENCE = 'docs/api.md';

const ENTRY_POINTS = ['aws', 'gcp', 'azure'];

const code = (text) => `\`${text}\``;
const link = (name) => `[${name}](#${name.toLowerCase()})`;
const oneLine = (text) => text.replace(/\s+/g, ' ').trim();
const prose = ({ docs }) => [docs.summary, docs.remarks].filter(Boolean).join(' ');

function table(head, rows) {
  const line = (cells) => `| ${cells.map((cell) => oneLine(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return rows.length > 0 ? [head, head.map(() => '---'), ...rows].map(line).join('\n') : '';
}

function typeName(type) {
  if (type.unionOfTypes) return type.unionOfTypes.map(typeName).join(' | ');
  if (type.mapOfType) return `Record<string, ${typeName(type.mapOfType)}>`;
  if (!type.arrayOfType) return type.primitive ?? type.type.name;
  return type.arrayOfType.unionOfTypes ? `(${typeName(type.arrayOfType)})[]` : `${typeName(type.arrayOfType)}[]`;
}

const name = (member) => `${member.static ? 'static ' : ''}${member.name}${member.optional ? '?' : ''}`;
const typed = (member) => `${name(member)}: ${typeName(member.type)}`;

function callable(start, method, end = '') {
  const documented = method.parameters.filter(prose).map((one) => `${code(one.name)}: ${prose(one)}`);
  return [code(`${start}(${method.parameters.map(typed).join(', ')})${end}`), [prose(method), ...documented].join(' ')];
}

function classTable(type) {
  const visible = (member) => member && !member.protected;
  const returns = ({ returns: { type } }) => (type.void ? '' : `: ${typeName(type)}`);
  return table(
    ['Member', 'Description'],
    [
      ...[type.initializer].filter(visible).map((one) => callable(`new ${type.name}`, one)),
      ...type.ownProperties.filter(visible).map((one) => [code(typed(one)), prose(one)]),
      ...type.ownMethods.filter(visible).map((one) => callable(name(one), one, returns(one))),
    ],
  );
}

function structTable(type) {
  const bySource = (a, b) => a.locationInModule.line - b.locationInModule.line;
  const fallback = ({ docs: { docs } }) => (docs.default ?? 'required').replace(/^- /, '');
  const rows = [...type.ownProperties].sort(bySource).map((one) => [code(typed(one)), prose(one), fallback(one)]);
  return table(['Property', 'Description', 'Default'], rows);
}

function enumTable(type) {
  const rows = type.members.map((one) => [code(one.name), prose(one)]);
  return table(['Value', 'Description'], rows);
}

function section(title, types, tableOf) {
  const describe = (type) => {
    const parents = [type.base, ...(type.interfaces ?? [])].filter(Boolean);
    const named = parents.map((one) => (one.assembly === type.assembly ? link(one.name) : code(one.name)));
    const extended = named.length > 0 ? `Extends ${named.join(' and ')}.` : '';
    return [`### ${type.name}`, oneLine(`${prose(type)} ${extended}`), tableOf(type)];
  };
  return [`## ${title}`, types.map((type) => link(type.name)).join(', '), ...types.flatMap(describe)];
}

/** The section for `alien-permissions/<cloud>`. Its functions are not in `.jsii`, so they are read from its typings. */
function entryPoint(cloud) {
  const text = readFileSync(join(PROJECT, `dist/${cloud}.d.ts`), 'utf8');
  const { statements } = ts.createSourceFile('entry.d.ts', text, ts.ScriptTarget.Latest, true);
  const rows = statements
    .filter(ts.isFunctionDeclaration)
    .map((one) => [
      code(one.getText().replace(/^export declare function |;$/g, '')),
      ts.getTextOfJSDocComment(one.jsDoc?.at(-1).comment) ?? '',
    ]);
  return [`### alien-permissions/${cloud}`, table(['Function', 'Description'], rows)];
}

export function referenceOf(assembly) {
  const { classes, interfaces, enums } = reflect(assembly);
  const parts = [
    '# API reference',
    '<!-- Written by `npm run docgen` from the comments in lib. -->',
    'All that `alien-permissions` exports. [Other languages](languages.md) have the same API under their own naming.',
    ...section('Classes', classes, classTable),
    ...section('Structs', interfaces, structTable),
    ...section('Enums', enums, enumTable),
    '## Entry points for TypeScript',
    "Each function gives the `native` of a construct, with the framework's own type.",
    ...ENTRY_POINTS.flatMap(entryPoint),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
