import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LOCK_FILE, withFolderLock } from '../../lib/files/output/lock';
import { cli, folderWith } from '../cli/support';
import { errorsOf } from '../support/stacks';

const STACK = { 'stack.json': { name: 'shop', platforms: { aws: {} }, permissions: { app: {} } } };
const lockedBy = (id) => folderWith({ ...STACK, [`out/${LOCK_FILE}`]: `${hostname()} ${id}` });

test('an export writes nothing until another has ended', async () => {
  const cwd = lockedBy(process.pid);
  // The other export ends a little later, and fails if this one has written by then.
  const script = `setTimeout(() => {
    process.exitCode = fs.existsSync('out/plan.json') ? 1 : 0;
    fs.rmSync('out/${LOCK_FILE}');
  }, 300)`;
  const ended = once(spawn(process.execPath, ['-e', script], { cwd }), 'exit');
  expect(cli(cwd, 'plan --out out').status).toBe(0);
  expect((await ended)[0]).toBe(0);
  expect(['plan.json', LOCK_FILE].map((name) => existsSync(join(cwd, 'out', name)))).toEqual([true, false]);
});

test('an export takes over from one that was killed', () => {
  const cwd = lockedBy(spawnSync(process.execPath, ['-e', '']).pid);
  expect(cli(cwd, 'plan --out out').status).toBe(0);
});

test('a folder that stays locked is refused, with the file to remove', () => {
  const cwd = lockedBy(process.pid);
  expect(errorsOf(() => withFolderLock(join(cwd, 'out'), cwd, () => undefined, 0))).toMatchObject([
    { code: 'cannot-write', fix: expect.stringContaining(`"out/${LOCK_FILE}"`) },
  ]);
});
