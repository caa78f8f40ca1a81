import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Place } from '../../model/basics/diagnostics';

/** The folders of this package's code: `dist` when compiled, and `lib` in source maps. */
const OWN_FOLDERS = ['lib', 'dist'].map((folder) => `${resolve(__dirname, '../../..')}${sep}${folder}${sep}`);

/** Enough frames to get from here, through a construct and its base classes, to the user's code. */
const FRAMES = 10;

/** The line of the user's code that led to this call. Empty if the call came from another language, through jsii. */
export function callSite(): Place {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  for (const frame of stack.split('\n').slice(1)) {
    const [, location, line, column] = /^\s*at (?:.*? \()?(.+):(\d+):(\d+)\)?$/.exec(frame) ?? [];
    const file = location?.startsWith('file:') ? fileURLToPath(location) : location;
    if (!file || !isAbsolute(file) || OWN_FOLDERS.some((folder) => file.startsWith(folder))) continue;
    if (/[\\/]lib[\\/]program\.js$/.test(file)) break;
    return { file: relative(process.cwd(), file).replaceAll(sep, '/'), line: Number(line), column: Number(column) };
  }
  return {};
}
