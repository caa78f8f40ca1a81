// The functions of texts that can give a result, or part of one, although an argument is not wholly known.
import { isDeferred } from '../../../../model/plan/deferred';
import { literal } from '../../syntax/tree';
import type { Scope } from '../context';
import { isGenerated, type Possible } from '../unknowns';
import { fail, isKnown, isUnknown, limited, MAX_TEXT_LENGTH, toList, toText, type Value } from '../values';
import { jsonText, jsonValue } from './encodings';
import { gathered, itemsOf, type PartialFunction } from './partial-collections';
import { format, formatList } from './texts';

/** The known parts of a text and its placeholders, in order. Undefined unless it has both. */
function partsOf(text: Value | undefined): string[] | undefined {
  return typeof text === 'string' && isDeferred(text) && !isUnknown(text) ? text.split(/(⟦[^⟧]*⟧)/) : undefined;
}

function lower([text]: readonly Value[], { evaluation: { unknowns } }: Scope): Value | undefined {
  const open = (part: string): string => unknowns.derive('lower', [part], { generated: isGenerated(part) });
  return partsOf(text)
    ?.map((part) => (isUnknown(part) ? open(part) : part.toLowerCase()))
    .join('');
}

/** What the cloud makes up or supplies holds no `/` or `:`. */
function isOneSegment(part: string): boolean {
  return !isUnknown(part) || isGenerated(part) || !part.includes('~');
}

/** A search text of this length, such as `_BUCKET_ARN_`, is assumed not to occur in a name that the cloud generates. */
const MARKER_LENGTH = 6;

/** Undefined for a regular expression, and where a match could lie partly in a placeholder. */
function replace([text, from, to]: readonly Value[], { evaluation: { unknowns } }: Scope): Value | undefined {
  if (typeof text !== 'string' || typeof from !== 'string' || typeof to !== 'string') return undefined;
  if (isUnknown(text) || from === '' || isDeferred(from) || /^\/.*\/$/s.test(from)) return undefined;
  const isOpen = (part = ''): boolean => isUnknown(part) && !(from.length >= MARKER_LENGTH && isOneSegment(part));
  const parts = text.split(/(⟦[^⟧]*⟧)/);
  const cuts = Array.from({ length: Math.min(from.length, 100) - 1 }, (_none, at) => at + 1);
  const isCut = (part: string, at: number): boolean =>
    (isOpen(parts[at + 1]) &&
      cuts.some(
        (cut) =>
          part.endsWith(from.slice(0, cut)) ||
          (part.length < from.length && from.includes(part) && isOpen(parts[at - 1])),
      )) ||
    (isOpen(parts[at - 1]) && cuts.some((cut) => part.startsWith(from.slice(cut))));
  if (parts.some((part, at) => !isUnknown(part) && isCut(part, at)) || text.length * to.length > MAX_TEXT_LENGTH * 16)
    return undefined;
  const generated = (part: string): boolean => isGenerated(part) && /^[\w.-]*$/.test(to);
  return parts
    .map((part) =>
      isOpen(part)
        ? unknowns.derive('replace', [part, from, to], { generated: generated(part) })
        : isUnknown(part)
          ? part
          : part.split(from).join(to),
    )
    .join('');
}

export const PARTIAL_TEXT_FUNCTIONS: Readonly<Record<string, PartialFunction>> = {
  join: ([separator, ...lists], scope) => {
    if (!lists.some(isUnknown)) {
      return lists
        .flatMap((list) => toList(list))
        .reduce<string>((all, item, at) => limited(all + (at > 0 ? toText(separator) : '') + toText(item)), '');
    }
    // The idiom `join("", resource[*].id)`, for a resource that may not exist.
    const [only, ...others] = lists.flatMap((list) => itemsOf(list, scope));
    return others.length === 0 && only?.key === 0
      ? scope.evaluation.unknowns.oneOf(lists, [only.value, ''])
      : undefined;
  },
  format: ([pattern, ...args]) => (isUnknown(pattern) ? undefined : format(toText(pattern), args)),
  formatlist: (args, scope) => {
    const [pattern, ...rest] = args;
    if (isUnknown(pattern)) return undefined;
    const open = rest.filter((arg) => isUnknown(arg) && !isGenerated(arg));
    if (open.length === 0) return formatList(toText(pattern), rest);
    if (rest.length > 1) return undefined;
    const items = itemsOf(open[0], scope).map((item) => ({ ...item, value: format(toText(pattern), [item.value]) }));
    return items.every(({ value }) => value !== undefined)
      ? gathered('formatlist', args, items as Possible[], scope)
      : undefined;
  },
  lower,
  replace,
  split: ([separator, text]) =>
    (separator === '/' || separator === ':') && partsOf(text)?.every(isOneSegment)
      ? toText(text).split(separator)
      : undefined,
  jsonencode: ([value]) => (value === undefined ? fail('"jsonencode" needs an argument') : jsonText(value)),
  jsondecode: ([text]) => (isDeferred(toText(text)) ? jsonValue(toText(text)) : undefined),
  fileexists: ([path], scope) => (isKnown(path ?? null) && scope.readFile(toText(path)) !== undefined) || undefined,
  file: ([path], scope) => {
    const text = isKnown(path ?? null) ? scope.readFile(toText(path)) : undefined;
    return text === undefined ? undefined : (literal(text) as { value: string }).value;
  },
};
