import { PermissionsError, quote, type Place } from '../../model/basics/diagnostics';

const CAUSES: Readonly<Record<string, readonly [string, string]>> = {
  ENOENT: ['it does not exist', 'Check the path.'],
  ENOTDIR: ['a part of the path is a file, not a folder', 'Check the path.'],
  EEXIST: ['a part of the path is a file, not a folder', 'Choose another path.'],
  EISDIR: ['it is a folder', 'Name a file.'],
  EACCES: ['permission is denied', 'Check who may use it.'],
  EPERM: ['permission is denied', 'Check who may use it.'],
  EROFS: ['the file system is read-only', 'Choose another path.'],
  ENOSPC: ['the disk is full', 'Free some space.'],
  ELOOP: ['its symbolic links form a loop', 'Check the path.'],
  ENAMETOOLONG: ['the path is too long', 'Check the path.'],
  ERR_INVALID_ARG_VALUE: ['it is not a path', 'Check the path.'],
};

/** Runs a step on the file system, and turns the system's refusal into an error for the user. */
export function onDisk<T>(verb: 'read' | 'write', name: string, step: () => T, place?: Place): T {
  try {
    return step();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (typeof code !== 'string') throw cause;
    const [why, fix] = CAUSES[code] ?? [`the system reports ${code}`, 'Check the path.'];
    const problem = { code: `cannot-${verb}`, message: `cannot ${verb} ${quote(name)}: ${why}`, fix };
    throw PermissionsError.of(problem, place, { cause });
  }
}
