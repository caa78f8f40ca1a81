import { closeSync, mkdirSync, openSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import { onDisk } from '../text/file-errors';
import { displayName } from '../text/text-file';

/** Holds the machine and the id of the process that is writing to its folder. */
export const LOCK_FILE = '.alien-files.lock';

const MOST_WAIT_MS = 30_000;
const PAUSE_MS = 25;
/** No command writes for this long, so an older lock was left by a killed process on another machine. */
const STALE_MS = 600_000;

function codeOf(step: () => unknown): string | undefined {
  try {
    step();
    return undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}

function isAbandoned(lock: string): boolean {
  try {
    const [machine, id] = readFileSync(lock, 'utf8').split(' ');
    // Signal 0 only asks whether the process exists.
    const isGone = machine === hostname() && codeOf(() => process.kill(Number(id), 0)) === 'ESRCH';
    return isGone || Date.now() - statSync(lock).mtimeMs > STALE_MS;
  } catch {
    return false;
  }
}

function tryToTake(lock: string): boolean {
  if (isAbandoned(lock)) rmSync(lock, { force: true });
  let descriptor: number;
  try {
    descriptor = openSync(lock, 'wx');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
  // On a full disk the lock stays empty, and the step that follows reports that.
  codeOf(() => writeSync(descriptor, `${hostname()} ${process.pid}`));
  closeSync(descriptor);
  return true;
}

/** Runs `step` while no other command writes to `folder`. It waits for one that does, and throws if that takes long. */
export function withFolderLock<T>(folder: string, cwd: string, step: () => T, mostWaitMs = MOST_WAIT_MS): T {
  const [lock, name] = [join(folder, LOCK_FILE), displayName(folder, cwd)];
  onDisk('write', name, () => mkdirSync(folder, { recursive: true }));
  for (const end = Date.now() + mostWaitMs; !onDisk('write', name, () => tryToTake(lock));) {
    if (Date.now() >= end) {
      const message = `cannot write ${quote(name)}: another command is writing there`;
      const fix = `Wait for it to end. If none is running, remove ${quote(displayName(lock, cwd))}.`;
      throw PermissionsError.of({ code: 'cannot-write', message, fix });
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
  }
  try {
    return step();
  } finally {
    rmSync(lock, { force: true });
  }
}
