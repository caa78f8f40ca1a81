import type { Direction, StackChange } from '../analysis/diff';
import {
  cloudsOf,
  countChanges,
  DIRECTION_TITLES,
  DIRECTIONS,
  evidenceOf,
  sourcesOf,
  summaryOf,
  type StackDiff,
} from './terminal/changes';
import { plain, type Text } from './terminal/text';

/** GitHub refuses a comment of more than 65,536 characters. This leaves room for what a workflow adds. */
export const MOST_MARKDOWN = 60_000;
const MOST_LINE = 1_000;
const MOST_DETAILS = 8;

/**
 * Any text as one code span.
 *
 * Escaping is not enough in a pull request, where `@name` calls a person, `#1` an issue, and an address makes a link.
 */
export function codeSpan(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  const pad = /^`|`$|^ .*\S.* $/.test(text) ? ' ' : '';
  return text === '' ? '' : `${fence}${pad}${text}${pad}${fence}`;
}

/** A sentence in which nothing but plain words stands outside a code span. */
export function inline(text: Text): string {
  const whole = plain(text).trim();
  const line = whole.length > MOST_LINE ? `${whole.slice(0, MOST_LINE).replace(/\p{Cs}$/u, '')} (cut)` : whole;
  // A piece is a quoted name, or else what lies between two spaces.
  return line.replace(
    /(?<!\S)(\(?)"((?:[^"\\]|\\.)+)"([,):]*)(?!\S)|\S+/g,
    (piece, open?: string, name?: string, close?: string) => {
      if (name !== undefined) return `${open}${codeSpan(name)}${close}`;
      if (/^\(?([A-Za-z]+('s?)?|\d{1,6})[,:]?$|^[A-Za-z]+\)$|^\(cut\)$/.test(piece)) return piece;
      const [, word, end] = /^(.+?)(,?)$/.exec(piece)!;
      return `${codeSpan(word)}${end}`;
    },
  );
}

/** The changes as a comment for a pull request. What does not fit is counted, and narrowing gives way first. */
export function diffMarkdown(diffs: readonly StackDiff[]): string {
  const lines = ['## Access changes', '', `**${summaryOf(diffs)}**`];
  let room = MOST_MARKDOWN - 500;
  for (const direction of DIRECTIONS) {
    let left = countChanges(diffs, direction);
    if (left === 0) continue;
    lines.push('', `### ${DIRECTION_TITLES[direction]}`, '');
    for (const item of itemsOf(diffs, direction)) {
      room -= item.length + 1;
      if (room < 0) break;
      lines.push(item);
      left--;
    }
    if (left > 0) lines.push(`- ${left} more, left out for length. \`diff --json\` lists them all.`);
  }
  return `${lines.join('\n')}\n`;
}

function* itemsOf(diffs: readonly StackDiff[], direction: Direction): Generator<string> {
  for (const diff of diffs) {
    const stack = diffs.length > 1 ? `${codeSpan(plain(diff.stack).slice(0, MOST_LINE))}: ` : '';
    for (const change of diff.changes)
      if (change.direction === direction) yield itemOf(change, stack, cloudsOf(change, diff));
  }
}

function itemOf(change: StackChange, stack: string, clouds: string | undefined): string {
  const { text, details, origins } = change;
  const more = details.length - MOST_DETAILS;
  const below = [
    ...details.slice(0, MOST_DETAILS).map(detailOf),
    ...(more > 0 ? [`and ${more} more`] : []),
    ...sourcesOf(origins).map((source) => inline(['from ', source])),
    ...evidenceOf(change).map(detailOf),
  ];
  return [`- ${stack}${inline(text)}${clouds ? ` (${clouds})` : ''}`, ...below.map((line) => `  - ${line}`)].join('\n');
}

/** A condition or a request is one piece of code, spaces and all. */
function detailOf(line: string): string {
  const [, label, code] = /^((?:[A-Za-z, ]+: )?(?:if|was|now|newly allowed): )(.+)$/.exec(plain(line)) ?? [];
  return code && code.length <= MOST_LINE ? `${label}${codeSpan(code)}` : inline(line);
}
