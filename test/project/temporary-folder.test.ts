import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';

test("Tests use the run's own temporary folder.", () => {
  expect(basename(tmpdir())).toMatch(/^alien-test-/);
});

test('A run that fails still removes its temporary folder.', () => {
  const system = mkdtempSync(join(tmpdir(), 'system-'));
  const program = `
    const { makeTemporaryFolder, useTemporaryFolder } = require('./test/setup/temporary-folder.ts');
    makeTemporaryFolder();
    useTemporaryFolder();
    fs.mkdtempSync(path.join(os.tmpdir(), 'cdktf.outdir.'));
    process.exit(3);`;
  const env = { ...process.env, TMPDIR: system, TEMP: system, TSX_DISABLE_CACHE: '1' };
  const { status } = spawnSync(process.execPath, ['-r', 'tsx/cjs', '-e', program], {
    cwd: join(__dirname, '../..'),
    env,
  });
  expect(status).toBe(3);
  expect(readdirSync(system)).toEqual([]);
});
