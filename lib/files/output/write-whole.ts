import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import { onDisk } from '../text/file-errors';
import { mayReplace, sameKindAs, type IsOurs } from './own-outputs';
import { displayName, isStream } from '../text/text-file';

/**
 * Writes a file whole or not at all, and makes its folder. A link is followed, and an earlier file's mode is kept.
 *
 * A file that exists is replaced only if it is empty or `isOurs` recognises it, by default as an output of the same
 * kind. So no source and no file of the user's is lost. Throws a `PermissionsError` otherwise, or if the system refuses.
 */
export function writeWhole(path: string, text: string, cwd: string = process.cwd(), isOurs?: IsOurs): void {
  writeAllWhole([[path, text, isOurs]], cwd);
}

/** A file to write. */
export type Output = readonly [path: string, text: string, isOurs?: IsOurs];

/** The same for several files: none is replaced before all are on the disk. They then appear in the order given. */
export function writeAllWhole(files: Iterable<Output>, cwd: string): void {
  const drafts: string[] = [];
  const prepare = (path: string, text: string, isOurs: IsOurs): (() => void) => {
    const earlier = existsSync(path) ? statSync(path) : undefined;
    // A device, a pipe or the file behind /dev/stdout must not be replaced. A folder is refused here too.
    if (earlier && (!earlier.isFile() || isStream(path))) {
      writeToStream(path, text);
      return () => undefined;
    }
    if (earlier && !mayReplace(path, isOurs)) {
      const message = `cannot write ${quote(displayName(path, cwd))}: it exists, and is not an earlier output of this kind`;
      const fix = 'Choose another path, or remove the file if you no longer need it.';
      throw PermissionsError.of({ code: 'cannot-write', message, fix });
    }
    const target = earlier ? realpathSync(path) : path;
    mkdirSync(dirname(target), { recursive: true });
    const draft = join(dirname(target), `.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const descriptor = openSync(draft, 'wx', earlier?.mode);
    drafts.push(draft);
    try {
      writeFileSync(descriptor, text);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    return () => renameSync(draft, target);
  };
  try {
    const prepared = [...files].map(([path, text, isOurs = sameKindAs(text)]) => {
      const name = displayName(path, cwd);
      return { name, replace: onDisk('write', name, () => prepare(resolve(cwd, path), text, isOurs)) };
    });
    for (const { name, replace } of prepared) onDisk('write', name, replace);
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true });
  }
}

function writeToStream(path: string, text: string): void {
  try {
    writeFileSync(path, text, { flag: 'a' });
  } catch (error) {
    // A reader such as `head` may leave early.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}
