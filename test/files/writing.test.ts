import fs, { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { loadPlans } from '../support/load-plans';
import { exportPlans } from '../../lib/files/output/export';
import { writeWhole } from '../../lib/files/output/write-whole';
import { folderWith } from '../cli/support';
import { errorsOf, planOf } from '../support/stacks';

const read = (...path) => readFileSync(join(...path), 'utf8');

/** From the given write on, the disk takes half of each text and is then full. */
function fillDisk(from = 1) {
  const write = fs.writeFileSync;
  let count = 0;
  vi.spyOn(fs, 'writeFileSync').mockImplementation((file, text: any) => {
    if (++count < from) return write(file, text);
    write(file, text.slice(0, text.length / 2));
    throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
  });
}

afterEach(() => void vi.restoreAllMocks());

describe('a file', () => {
  test('stays as it was, with nothing beside it, if the disk fills up', () => {
    const cwd = folderWith({ 'out.json': 'old' });
    fillDisk();
    expect(errorsOf(() => writeWhole('out.json', 'something new', cwd, () => true))).toMatchObject([
      { code: 'cannot-write', message: 'cannot write "out.json": the disk is full' },
    ]);
    expect([readdirSync(cwd), read(cwd, 'out.json')]).toEqual([['out.json'], 'old']);
  });

  test('is not replaced by a text of no known kind', () => {
    const cwd = folderWith({ 'out.json': 'old' });
    expect(errorsOf(() => writeWhole('out.json', 'new', cwd))).toMatchObject([{ code: 'cannot-write' }]);
    expect(read(cwd, 'out.json')).toBe('old');
  });

  test('is written through a link, and keeps its mode', () => {
    const cwd = folderWith({ 'real.json': 'old' });
    chmodSync(join(cwd, 'real.json'), 0o600);
    symlinkSync('real.json', join(cwd, 'link.json'));
    writeWhole('link.json', 'new', cwd, () => true);
    expect(read(cwd, 'real.json')).toBe('new');
    expect(lstatSync(join(cwd, 'link.json')).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, 'real.json')).mode & 0o777).toBe(0o600);
  });

  test.skipIf(process.platform === 'win32')('that the shell has opened to append to is not replaced', () => {
    const cwd = folderWith({ 'summary.md': 'old ' });
    const descriptor = fs.openSync(join(cwd, 'summary.md'), 'a');
    writeWhole(`/dev/fd/${descriptor}`, 'new', cwd);
    fs.closeSync(descriptor);
    expect(read(cwd, 'summary.md')).toBe('old new');
  });

  test.each([
    ['folder', 'it is a folder'],
    ['folder/file/out.json', 'a part of the path is a file, not a folder'],
  ])('cannot be %s', (path, why) => {
    const cwd = folderWith({ 'folder/file': '' });
    expect(errorsOf(() => writeWhole(path, 'new', cwd))[0].message).toBe(`cannot write "${path}": ${why}`);
  });
});

describe('an export', () => {
  const planFor = (...profiles) => {
    const permissions = Object.fromEntries(profiles.map((name) => [name, { logs: ['storage/data-read'] }]));
    return planOf({ resources: { logs: { type: 'storage' } }, permissions }, 'aws');
  };
  const contents = (folder) =>
    Object.fromEntries(
      (readdirSync(folder, { recursive: true }) as string[])
        .filter((name) => statSync(join(folder, name)).isFile())
        .map((name) => [name, read(folder, name)]),
    );

  test('reads back as the same Plan, and holds each policy as a file', () => {
    const [cwd, plan] = [folderWith(), planFor('reader')];
    const policies = exportPlans([plan], '.alien', cwd).filter((name) => name.includes('/policies/'));
    expect(loadPlans({ cwd })).toEqual([plan]);
    expect(policies.map((name) => JSON.parse(read(cwd, '.alien', name)))).toEqual([
      plan.aws!.roles[0].policies[0].document,
    ]);
  });

  test("removes what it wrote for a profile that is gone, and nothing of the user's", () => {
    const cwd = folderWith({ 'out/my-app/aws/policies/mine.json': '{}' });
    const [gone] = exportPlans([planFor('a', 'b')], 'out', cwd).filter((name) => name.includes('/policies/a.'));
    exportPlans([planFor('b')], 'out', cwd);
    expect(existsSync(join(cwd, 'out', gone))).toBe(false);
    expect(read(cwd, 'out/my-app/aws/policies/mine.json')).toBe('{}');
  });

  test('replaces no file that it did not write', () => {
    const cwd = folderWith({ 'plan.json': 'mine' });
    expect(errorsOf(() => exportPlans([planFor('a')], '.', cwd))).toMatchObject([{ code: 'cannot-write' }]);
    expect(contents(cwd)).toEqual({ 'plan.json': 'mine' });
  });

  test('removes nothing outside its folder, whatever its list of files says', () => {
    const cwd = folderWith({ 'keep.json': '{}', 'out/.alien-files.json': { files: ['../keep.json'] } });
    exportPlans([planFor('a')], 'out', cwd);
    expect(read(cwd, 'keep.json')).toBe('{}');
  });

  test('gives profiles that differ only in case files that differ in more', () => {
    const names = exportPlans([planFor('web', 'Web')], 'out', folderWith()).filter((name) => name.includes('policies'));
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(2);
  });

  test('leaves the earlier one whole if the disk fills up half-way', () => {
    const cwd = folderWith();
    exportPlans([planFor('a')], 'out', cwd);
    const before = contents(cwd);
    fillDisk(4);
    expect(errorsOf(() => exportPlans([planFor('b')], 'out', cwd))).toMatchObject([{ code: 'cannot-write' }]);
    expect(contents(cwd)).toEqual(before);
  });
});
