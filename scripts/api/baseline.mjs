// A record of the released API. jsii-diff compares the current API with it, to find breaking changes.
import { compareAssemblies } from 'jsii-diff';
import { reflect } from './assembly.mjs';

export const BASELINE = 'api/baseline.json';

/** The keys that the baseline leaves out, because they change when a comment is edited or code is moved. */
const INCIDENTAL = new Set(['docs', 'locationInModule', 'symbolId']);

/** The text of the baseline for an assembly, with one type on each line. */
export function baselineOf({ schema, name, targets, types }) {
  const essential = (key, value) => (INCIDENTAL.has(key) ? undefined : value);
  const lines = Object.entries(types).map(([fqn, type]) => `"${fqn}":${JSON.stringify(type, essential)}`);
  return `${JSON.stringify({ schema, name, targets }).slice(0, -1)},"types":{\n${lines.join(',\n')}\n}}\n`;
}

/** How `assembly` breaks code that was written for `baseline`. */
export function breaks(baseline, assembly) {
  const [before, after] = [baseline, JSON.parse(baselineOf(assembly))].map(reflect);
  return [...compareAssemblies(before, after).messages()];
}
