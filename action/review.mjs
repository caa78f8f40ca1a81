// The GitHub Action's main step. It runs `check` and `diff` with the repository's own alien-permissions.
import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const { env } = process;
const from = env.FROM || '.';
const scratch = mkdtempSync(join(env.RUNNER_TEMP ?? tmpdir(), 'alien-permissions-'));

function fail(message) {
  console.error(`::error::${message}`);
  process.exit(2);
}

function installedProgram() {
  try {
    const manifest = createRequire(resolve('package.json')).resolve('alien-permissions/package.json');
    return join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin['alien-permissions']);
  } catch {
    return fail('alien-permissions is not installed in the repository. Install it in an earlier step.');
  }
}

const program = installedProgram();
const run = (...args) => spawnSync(process.execPath, [program, ...args], { stdio: 'inherit' }).status ?? 2;
const git = (...args) => spawnSync('git', args, { stdio: 'ignore' }).status === 0;
const output = (name, value) => env.GITHUB_OUTPUT && appendFileSync(env.GITHUB_OUTPUT, `${name}=${value}\n`);

function check() {
  const file = join(scratch, 'findings.sarif');
  const sources = [from, env.GUARDRAILS].flatMap((path) => (path ? ['--from', path] : []));
  const status = run('check', ...sources, '--sarif', file, ...(env.STRICT === 'true' ? ['--strict'] : []));
  if (existsSync(file)) output('sarif', file);
  return status;
}

/** Checks out the base commit, and returns the path of `from` in it. By default actions/checkout does not fetch it. */
function atBaseCommit() {
  const [commit, folder] = [env.BASE_COMMIT, join(scratch, 'base')];
  const isHere = git('cat-file', '-e', `${commit}^{commit}`) || git('fetch', '--depth=1', 'origin', commit);
  if (!isHere || !git('worktree', 'add', '--detach', folder, commit))
    fail(`The base commit ${commit} cannot be checked out.`);
  return join(folder, from);
}

function diff(base) {
  const file = join(scratch, 'comment.md');
  const isNew = !env.BASE && !existsSync(base);
  if (isNew) writeFileSync(file, `\`${from}\` is not in the base commit, so all the access that it gives is new.\n`);
  const status = isNew ? 1 : run('diff', base, from, '--markdown', file, '--fail-on-widening');
  if (status > 1) return status;
  output('comment', file);
  output('widens', status === 1);
  if (env.GITHUB_STEP_SUMMARY) appendFileSync(env.GITHUB_STEP_SUMMARY, readFileSync(file));
  return env.FAIL_ON_WIDENING === 'true' ? status : 0;
}

const checked = check();
const base = env.BASE || (env.BASE_COMMIT && atBaseCommit());
process.exitCode = Math.max(checked, base ? diff(base) : 0);
