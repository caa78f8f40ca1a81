// Compiling the bundle takes a third of a short command's time, so V8's compiled code is kept between runs. Node 20 has
// no such cache, and Node 22's leaves out the functions that V8 compiles on their first call.
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** The oldest entries beyond this many are removed. Each takes a megabyte or two. */
const MOST_ENTRIES = 32;

export interface CachedModule<T> {
  readonly exports: T;
  /** Stores the code that has run so far, unless it came from the cache. */
  keep(): void;
}

/**
 * Loads a CommonJS file, with the code that an earlier run kept under the same `use`. It also works with no cache.
 *
 * An entry is run as code, so only a folder and a file that no other user can write are trusted.
 */
export function loadCached<T>(file: string, use: string): CachedModule<T> {
  const entry = attempt(() => entryFor(file, use));
  const cachedData = entry === undefined ? undefined : attempt(() => read(entry));
  const source = `(function (exports, require, module, __filename, __dirname) {${fs.readFileSync(file, 'utf8')}\n})`;
  const script = new Script(source, { filename: file, cachedData });
  const loaded = { exports: {} as T };
  script.runInThisContext()(loaded.exports, createRequire(file), loaded, file, dirname(file));
  return {
    exports: loaded.exports,
    keep(): void {
      if (entry && (!cachedData || script.cachedDataRejected)) attempt(() => write(entry, script.createCachedData()));
    },
  };
}

/** A disk that is full or read-only must not fail a command. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function isPrivate({ uid, mode }: fs.Stats): boolean {
  return uid === process.getuid?.() && (mode & 0o077) === 0;
}

/** V8 checks only the length of the source, so the entry's name must identify this exact copy of the file. */
function entryFor(file: string, use: string): string | undefined {
  if (!process.getuid || process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const folder = join(tmpdir(), `alien-permissions-code-${process.getuid()}`);
  if (!fs.existsSync(folder)) fs.mkdirSync(folder, { mode: 0o700 });
  const found = fs.lstatSync(folder);
  if (!found.isDirectory() || !isPrivate(found)) return undefined;
  const { dev, ino, ctimeMs } = fs.statSync(file);
  return join(folder, [use, process.version, process.arch, dev, ino, ctimeMs].join('-'));
}

function read(entry: string): Buffer | undefined {
  const descriptor = fs.openSync(entry, 'r');
  try {
    return isPrivate(fs.fstatSync(descriptor)) ? fs.readFileSync(descriptor) : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes the entry atomically, since V8 would run a truncated one unchecked. */
function write(entry: string, data: Buffer): void {
  const folder = dirname(entry);
  const others = fs.readdirSync(folder).map((name) => join(folder, name));
  const byAge = others.map((path) => ({ path, time: fs.lstatSync(path).mtimeMs })).sort((a, b) => b.time - a.time);
  for (const { path } of byAge.slice(MOST_ENTRIES - 1)) fs.rmSync(path, { force: true });
  const draft = `${entry}.${process.pid}`;
  fs.writeFileSync(draft, data, { mode: 0o600, flag: 'wx', flush: true });
  fs.renameSync(draft, entry);
}
