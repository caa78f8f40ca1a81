import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { folderWith } from '../cli/support';

const stackWith = (...sets) =>
  JSON.stringify({
    name: 'shop',
    platforms: { aws: {} },
    resources: { logs: { type: 'storage' } },
    permissions: { a: { logs: sets } },
  });

/** A repository whose one commit lets `a` read, and whose files let it write too. */
function review(inputs = {}, isInstalled = true) {
  const cwd = folderWith({ 'stack.json': stackWith('storage/data-read') });
  const git = (...args) => execFileSync('git', args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
  git('init');
  git('add', '.');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Base');
  for (const name of ['stack.json', 'new.json'].slice(0, inputs.FROM ? 2 : 1))
    writeFileSync(join(cwd, name), stackWith('storage/data-read', 'storage/data-write'));
  const guardrails = [{ id: 'no-writes', never: { profiles: ['a'], verbs: ['write'], resources: ['logs'] } }];
  writeFileSync(join(cwd, 'rules.txt'), JSON.stringify({ guardrails }));
  mkdirSync(join(cwd, 'node_modules'));
  if (isInstalled) symlinkSync(resolve('.'), join(cwd, 'node_modules/alien-permissions'), 'junction');
  const runner = folderWith({ output: '' });
  const env = { ...process.env, RUNNER_TEMP: runner, GITHUB_OUTPUT: join(runner, 'output'), GITHUB_STEP_SUMMARY: '' };
  const { status, stderr } = spawnSync(process.execPath, [resolve('action/review.mjs')], {
    cwd,
    env: { ...env, BASE_COMMIT: git('rev-parse', 'HEAD'), ...inputs },
    encoding: 'utf8',
  });
  const lines = readFileSync(env.GITHUB_OUTPUT, 'utf8').split('\n').filter(Boolean);
  return { status, stderr, outputs: Object.fromEntries(lines.map((line) => line.split('='))) };
}

test('the action writes the findings, and a comment on what widens since the base commit', () => {
  const { status, outputs } = review();
  expect(status).toBe(0);
  expect(outputs.widens).toBe('true');
  expect(readFileSync(outputs.comment, 'utf8')).toContain('write');
  expect(JSON.parse(readFileSync(outputs.sarif, 'utf8')).runs[0].results).toMatchObject([{ ruleId: 'unused-profile' }]);
});

test.each([
  ['a widening', { FAIL_ON_WIDENING: 'true' }],
  ['a guardrail in a file of its own', { GUARDRAILS: 'rules.txt' }],
  ['a source that is new', { FAIL_ON_WIDENING: 'true', FROM: 'new.json' }],
  ['a warning, outside a pull request too', { STRICT: 'true', BASE_COMMIT: '' }],
])('it can fail on %s', (_, inputs) => {
  expect(review(inputs).status).toBe(1);
});

test('it says so when the package is not installed', () => {
  expect(review({}, false)).toMatchObject({ status: 2, stderr: expect.stringContaining('not installed') });
});

test('action.yml sets each variable of its own that the script reads', () => {
  const { env } = parse(readFileSync('action.yml', 'utf8')).runs.steps[0];
  const read = [...readFileSync('action/review.mjs', 'utf8').matchAll(/\benv\.(?!GITHUB_|RUNNER_)([A-Z_]+)/g)];
  expect(new Set(read.map(([, name]) => name))).toEqual(new Set(Object.keys(env)));
});
