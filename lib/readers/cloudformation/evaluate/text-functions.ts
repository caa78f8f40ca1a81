// The intrinsic functions that work on texts and lists, given arguments that hold no choice.
import { isDeferred } from '../../../model/plan/deferred';
import { alphabetOf } from '../../aws/unknowns';
import type { Stack } from './stack';
import { isList, type Value } from './values';

/** The items with which an unknown list is known to start, by its placeholder. */
const KNOWN_STARTS = new WeakMap<Stack, Map<string, readonly string[]>>();

/** A text in which each dynamic reference, such as `{{resolve:ssm:NAME}}`, has become a placeholder. */
export function withoutDynamicReferences(stack: Stack, text: string): string {
  stack.budget.spendOn(text);
  if (!text.includes('{{resolve:')) return text;
  return text.replace(/\{\{resolve:([a-z-]+):[^{}]*\}\}/g, (reference, service: string) =>
    stack.unknown(service, reference),
  );
}

export function join(stack: Stack, separator: Value, list: Value): Value {
  const items = isList(list) ? list.filter((item) => item !== undefined) : undefined;
  if (typeof separator !== 'string' || !items?.every((item) => typeof item === 'string'))
    return stack.unknown('Join', [separator, list]);
  stack.budget.spend((separator.length * items.length) / 100);
  return withoutDynamicReferences(stack, items.join(separator));
}

/** A list, or a placeholder for one if the separator may lie inside one of the text's placeholders. */
export function split(stack: Stack, separator: Value, text: Value): Value {
  if (typeof separator !== 'string' || typeof text !== 'string' || separator === '' || isDeferred(separator))
    return stack.unknown('Split', [separator, text]);
  // A template cannot name a value, so it may split one text, such as the stack's id, for each of its ARNs.
  const compute = (): Value => splitText(stack, separator, text);
  return stack.once(`split ${separator.length} ${separator}${text}`, compute, compute);
}

function splitText(stack: Stack, separator: string, text: string): Value {
  const items = [''];
  for (const [index, part] of text.split(/(⟦[^⟦⟧]+⟧)/).entries()) {
    const isPlaceholder = index % 2 === 1;
    if (isPlaceholder && [...separator].some((char) => alphabetOf(part.slice(1, -1))?.test(char) ?? true)) {
      const unknown = stack.unknown('Split', [separator, text]);
      KNOWN_STARTS.set(stack, (KNOWN_STARTS.get(stack) ?? new Map()).set(unknown, items.slice(0, -1)));
      return unknown;
    }
    const [first, ...rest] = isPlaceholder ? [part] : part.split(separator);
    items[items.length - 1] += first;
    for (const item of rest) items.push(item);
  }
  stack.budget.spend(items.length);
  return items;
}

export function select(stack: Stack, index: Value, list: Value): Value {
  const items = typeof list === 'string' ? KNOWN_STARTS.get(stack)?.get(list) : list;
  const inRange = isList(items) && typeof index === 'string' && /^\d+$/.test(index) && Number(index) < items.length;
  return inRange ? items[Number(index)] : stack.unknown('Select', [index, list]);
}

export function length(stack: Stack, list: Value): Value {
  return isList(list) ? String(list.filter((item) => item !== undefined).length) : stack.unknown('Length', [list]);
}

export function base64(stack: Stack, text: Value): Value {
  const known = typeof text === 'string' && !isDeferred(text);
  return known ? Buffer.from(text).toString('base64') : stack.unknown('Base64', [text]);
}

export function toJsonString(stack: Stack, value: Value): Value {
  if (typeof value !== 'object') return stack.unknown('ToJsonString', [value]);
  const present = (_key: string, held: Value): Value =>
    isList(held) ? held.filter((item) => item !== undefined) : held;
  return withoutDynamicReferences(stack, JSON.stringify(value, present));
}
