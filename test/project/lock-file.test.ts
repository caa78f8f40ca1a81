import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const lock = JSON.parse(readFileSync(join(__dirname, '../../package-lock.json'), 'utf8'));
const packagesWith = (field) => Object.keys(lock.packages).filter((path) => field in lock.packages[path]);

test('the lock file names no registry host', () => {
  expect(packagesWith('integrity')).toContain('node_modules/zod');
  expect(packagesWith('resolved').map((path) => lock.packages[path].resolved)).toEqual(['dev']); // the workspace's folder
});

test('only packages known to need no compiler and no download run an install script', () => {
  const known = /(^|\/)(esbuild|fsevents|koffi|protobufjs)$|^$/;
  expect(packagesWith('hasInstallScript').filter((path) => !known.test(path))).toEqual([]);
});

test('no bundled dependency is also a development dependency, which would leave it out of the tarball', () => {
  const { bundleDependencies, dependencies, devDependencies } = lock.packages[''];
  expect([...bundleDependencies].sort()).toEqual(Object.keys(dependencies).sort());
  const forDevelopment = { ...devDependencies, ...lock.packages.dev.devDependencies };
  expect(bundleDependencies.filter((name) => name in forDevelopment)).toEqual([]);
});
