// ARM's functions for texts. Where they can, they keep the known parts of a text that holds placeholders.
import { isDeferred, mapPlaceholders, placeholder } from '../../../model/plan/deferred';
import { GENERATED } from '../../../model/deployment/unknown-values';
import type { Functions, PureFunction } from './context';
import { areEqual } from './logic';
import type { Unknowns } from './unknowns';
import { asText, isKnown, isPlain, isUnknown } from './values';
import { libraries } from '../../../model/on-demand';

/** `guid()` is the version 5 UUID, in this name space, of its arguments joined by hyphens. */
const GUID_NAME_SPACE = '11fb06fb-712d-4ddd-98c7-e71bbd588830';
export const GUID_LENGTH = 36;
const UNIQUE_STRING_LENGTH = 13;

/** Literal parts and placeholders. */
function piecesOf(text: string): string[] {
  return text.split(/(⟦[^⟧]*⟧)/).filter(Boolean);
}

function isGenerated(piece: string): boolean {
  return piece.endsWith(`${GENERATED}⟧`);
}

/** The first characters of a text. Undefined if it is not known where they end. */
export function takeText(text: string, count: number, unknowns: Unknowns): string | undefined {
  let taken = '';
  let left = count;
  for (const piece of piecesOf(text)) {
    if (left <= 0) break;
    const length = isDeferred(piece) ? unknowns.about(piece).length : piece.length;
    if (length === undefined) return undefined;
    if (length <= left) taken += piece;
    else if (!isDeferred(piece)) taken += piece.slice(0, left);
    else taken += unknowns.generated('take', [piece, left], { length: left, label: unknowns.about(piece).label });
    left -= length;
  }
  return taken;
}

function changeCase(name: 'toLower' | 'toUpper'): PureFunction {
  return ([text], unknowns) => {
    if (typeof text !== 'string') return undefined;
    const unknown = (held: string): string =>
      name === 'toLower' && isGenerated(held) ? held : unknowns.of(name, [held], { caseOf: unknowns.id(held) });
    return mapPlaceholders(
      text,
      (held) => unknown(placeholder(held)),
      (part) => part[`${name}Case`](),
    );
  };
}

/**
 * A placeholder between slashes is assumed to be one segment of a name or an id. A leading one may be a whole id,
 * unless its label has "name" or "prefix" in it.
 */
function split([text, by]: unknown[], unknowns: Unknowns): string[] | undefined {
  const separators = [by].flat();
  if (typeof text !== 'string' || !separators.every(isPlain) || separators.includes('')) return undefined;
  if (!isDeferred(text)) {
    unknowns.budget.spend(text.length * separators.length);
    return separators.reduce((parts, one) => parts.flatMap((part) => part.split(one)), [text]);
  }
  if (separators.join() !== '/') return undefined;
  const [first] = piecesOf(text);
  const { length, label = '' } = unknowns.about(first);
  const isName = text.includes('/') && /name|prefix/i.test(label);
  return !isDeferred(first) || length || isName || first === placeholder('resourceGroup') ? text.split('/') : undefined;
}

function replace([text, old, by]: unknown[], unknowns: Unknowns): string | undefined {
  if (typeof text !== 'string' || !isPlain(old) || old === '' || typeof by !== 'string') return undefined;
  // A match of two or more characters could lie partly inside a placeholder.
  if (isDeferred(text) && old.length > 1) return undefined;
  const unknown = (held: string): string => {
    if (!isGenerated(held)) return unknowns.of('replace', [held, old, by]);
    const isUntouched = unknowns.about(held).label === 'uniqueString' && !/[a-z\d]/.test(old);
    return isUntouched ? held : unknowns.generated('replace', [held, old, by], { label: unknowns.about(held).label });
  };
  unknowns.budget.allow(text.split(old).length * by.length);
  return mapPlaceholders(
    text,
    (held) => unknown(placeholder(held)),
    (part) => part.split(old).join(by),
  );
}

function format([pattern, ...args]: unknown[], unknowns: Unknowns): string | undefined {
  if (!isPlain(pattern)) return undefined;
  let size = 0;
  return pattern.replace(/\{\{|\}\}|\{(\d+)([,:][^{}]*)?\}/g, (whole, index?: string, style?: string) => {
    if (index === undefined) return whole[0];
    const value = args[Number(index)];
    const text = style || value === undefined ? unknowns.of('format', [whole, value ?? null]) : asText(value);
    unknowns.budget.allow((size += text.length));
    return text;
  });
}

/** Wraps a function whose arguments must all be strings without placeholders. */
function ofPlain(apply: (...texts: string[]) => unknown): PureFunction {
  return (args) => {
    if (args.length < apply.length || !args.every(isPlain)) return undefined;
    try {
      return apply(...args);
    } catch {
      return undefined;
    }
  };
}

function position(which: 'indexOf' | 'lastIndexOf'): PureFunction {
  const inText = ofPlain((text, part) => text.toLowerCase()[which](part.toLowerCase()));
  return ([within, wanted], unknowns) => {
    if (!Array.isArray(within)) return inText([within, wanted], unknowns);
    const found = within.map((item) => areEqual(item, wanted, unknowns));
    return found.includes(undefined) ? undefined : found[which](true);
  };
}

export const TEXTS: Functions = {
  format,
  replace,
  split,
  tolower: changeCase('toLower'),
  toupper: changeCase('toUpper'),
  string: ([value]) => asText(value),
  trim: ([text]) => (typeof text === 'string' ? text.trim() : undefined),
  join: ([list, by], unknowns) => {
    if (!Array.isArray(list) || typeof by !== 'string') return undefined;
    unknowns.budget.allow(list.length * by.length);
    return list.map(asText).join(by);
  },
  substring: ([text, start = 0, length], unknowns) => {
    if (typeof text !== 'string' || typeof start !== 'number') return undefined;
    if (typeof length !== 'number') return length === undefined && isPlain(text) ? text.slice(start) : undefined;
    return isPlain(text)
      ? text.slice(start, start + length)
      : start === 0
        ? takeText(text, length, unknowns)
        : undefined;
  },
  padleft: ([value, width, fill = ' '], unknowns) => {
    if (!isKnown(value) || typeof width !== 'number' || !isPlain(fill)) return undefined;
    unknowns.budget.allow(width);
    return asText(value).padStart(width, fill);
  },
  startswith: ofPlain((text, part) => text.toLowerCase().startsWith(part.toLowerCase())),
  endswith: ofPlain((text, part) => text.toLowerCase().endsWith(part.toLowerCase())),
  indexof: position('indexOf'),
  lastindexof: position('lastIndexOf'),
  json: ([text], unknowns) => (isUnknown(text) ? undefined : parsed(text, unknowns)),
  base64: ofPlain((text) => Buffer.from(text).toString('base64')),
  base64tostring: ofPlain((text) => withoutBrackets(Buffer.from(text, 'base64').toString())),
  base64tojson: (args, unknowns) => parsed(TEXTS.base64tostring(args, unknowns), unknowns),
  uricomponent: ofPlain((text) => encodeURIComponent(text)),
  uricomponenttostring: ofPlain((text) => withoutBrackets(decodeURIComponent(text))),
  uri: ([base, path]) => {
    if (typeof base !== 'string' || typeof path !== 'string' || !/[^/]\/(?!\/)/.test(base.replace('://', '')))
      return undefined;
    return /^(\w+:|⟦)/.test(path) ? undefined : base.slice(0, base.lastIndexOf('/') + 1) + path.replace(/^\//, '');
  },
  guid: (args, unknowns) => {
    const text = args.map(asText).join('-');
    if (isDeferred(text)) return unknowns.generated('guid', [text], { length: GUID_LENGTH });
    unknowns.budget.spend(200 + text.length);
    return libraries.uuid().v5(Buffer.from(text), GUID_NAME_SPACE);
  },
  uniquestring: (args, unknowns) =>
    unknowns.generated('uniqueString', [args.map(asText).join('-')], {
      length: UNIQUE_STRING_LENGTH,
      written: 'uniqueString(...)',
    }),
};

/** Decoded text must not pass for a placeholder. */
function withoutBrackets(text: string): string | undefined {
  return /[⟦⟧]/.test(text) ? undefined : text;
}

function parsed(text: unknown, unknowns: Unknowns): unknown {
  if (typeof text !== 'string' || /\\u27e[67]/i.test(text)) return undefined;
  return ofPlain(() => JSON.parse(text))([], unknowns);
}
