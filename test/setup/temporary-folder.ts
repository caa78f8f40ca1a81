// Each App of the CDK or CDKTF makes a temporary folder and leaves it there. So a run keeps them all in one folder.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** For Vitest's main process. The folder is removed when that process ends, even after a failure or Ctrl-C. */
export function makeTemporaryFolder() {
  // A short name: programs put sockets in it, and a socket's path has about 100 characters at most.
  const folder = mkdtempSync(join(tmpdir(), 'alien-test-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  process.env.ALIEN_TEST_TMPDIR = folder;
}

/** For a worker. The programs that it starts inherit the folder. */
export function useTemporaryFolder() {
  const folder = process.env.ALIEN_TEST_TMPDIR;
  if (folder) Object.assign(process.env, { TMPDIR: folder, TMP: folder, TEMP: folder });
}
