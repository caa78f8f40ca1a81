import { asList, getOrCreate, groupBy, isRecord, own, sortBy } from '../../../model/basics/collections';
import type { Wait } from '../host';
import type { ConfigurationGraph } from './configuration-graph';

/**
 * The last word of an id, or of the part of an email before the `@`. That word tells our resources apart, so it serves
 * as an index.
 */
function keyOf(text: string): string {
  return /[\w-]*$/.exec(text.split('@')[0])?.[0] ?? '';
}

/** Whether `name` is in `text`, and is not just a part of a longer name. */
function names(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!/[\w-]/.test((text[at - 1] ?? '') + (text[at + name.length] ?? ''))) return true;
  }
  return false;
}

function argumentAt(body: unknown, path: readonly string[]): unknown {
  return path.reduce((block, key) => asList(block).filter(isRecord)[0]?.[key], body);
}

/** For each resource, the addresses to add to its `depends_on`. The texts of `waits` are as the configuration has them. */
export function missingWaits(graph: ConfigurationGraph, waits: readonly Wait[]): Map<string, string[]> {
  const missing = new Map<string, string[]>();
  // Looking each word up keeps the work linear: a stack may have thousands of both resources and waits.
  const byWord = groupBy(waits, ({ text }) => keyOf(text ?? ''));
  const byAddress = groupBy(waits, ({ address }) => address);

  for (const [address, body] of sortBy(graph.resources, ([key]) => key)) {
    const whole = graph.textBehind(body);
    const candidates = new Set([
      ...graph.addressesIn(whole).flatMap((found) => byAddress.get(found) ?? []),
      ...['', ...new Set(whole.match(/[\w-]+/g))].flatMap((word) => byWord.get(word) ?? []),
    ]);
    for (const wait of candidates) {
      const path = wait.within && own(wait.within, address.split('.')[0]);
      if ((wait.within && !path) || wait.exempt?.(address)) continue;
      const text = path ? graph.textBehind(argumentAt(body, path)) : whole;
      if (![wait.text, wait.address].some((name) => name !== undefined && names(text, name))) continue;
      for (const target of wait.targets) {
        if (!graph.resources.has(target) || graph.waitsFor(target, address) || graph.waitsFor(address, target))
          continue;
        graph.addWait(address, target);
        getOrCreate(missing, address, () => []).push(target);
      }
    }
  }
  for (const targets of missing.values()) targets.sort();
  return missing;
}
