// Packages the compiled library: package.mjs [--code-only] [--outdir DIR] js|python|java|go|dotnet...
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { keepUnknownKeys } from './keep-unknown-keys.mjs';

const PROJECT = fileURLToPath(new URL('..', import.meta.url));

function run(cwd, command, ...args) {
  const env = { ...process.env, JSII_SILENCE_WARNING_END_OF_LIFE_NODE_VERSION: '20' };
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function npmPack(folder) {
  mkdirSync(folder, { recursive: true });
  const printed = run(PROJECT, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return join(folder, printed.trim().split('\n').at(-1));
}

/** Rewrites the tarball that the other languages' packages embed, with the `.jsii` from keep-unknown-keys.mjs. */
function repackForKernel(stage, tarball) {
  const file = join(stage, 'package/.jsii');
  const typed = readFileSync(file, 'utf8');
  writeFileSync(file, JSON.stringify(keepUnknownKeys(JSON.parse(typed))));
  run(stage, 'tar', '-czf', tarball, 'package');
  writeFileSync(file, typed);
}

/** Works on the unpacked npm package, since jsii-pacmak would copy the checkout with all of its node_modules. */
function pacmak(targets, outdir, codeOnly) {
  const stage = mkdtempSync(join(tmpdir(), 'alien-permissions-package-'));
  try {
    const tarball = npmPack(stage);
    run(stage, 'tar', '-xzf', tarball);
    repackForKernel(stage, tarball);
    // A Go module requires the version of constructs that it was generated against, so use the oldest that we accept.
    cpSync(join(PROJECT, 'node_modules/constructs-oldest'), join(stage, 'node_modules/constructs'), {
      recursive: true,
    });
    const bin = createRequire(import.meta.url).resolve('jsii-pacmak/bin/jsii-pacmak');
    const options = ['--outdir', outdir, '--pack-command', `echo "${tarball}"`, ...(codeOnly ? ['--code-only'] : [])];
    for (const target of targets) {
      // jsii-pacmak's type checks for a map of maps do not compile in Go. The library checks those values itself.
      const checks = `--runtime-type-checking=${target !== 'go'}`;
      run(join(stage, 'package'), process.execPath, bin, ...options, checks, '--targets', target);
    }
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

const { values, positionals } = parseArgs({
  options: { outdir: { type: 'string' }, 'code-only': { type: 'boolean' } },
  allowPositionals: true,
});
if (positionals.length === 0) throw new Error('Name at least one of js, python, java, go and dotnet.');
const outdir = resolve(values.outdir ?? join(PROJECT, 'artifacts'));
const others = positionals.filter((target) => target !== 'js');
if (positionals.includes('js')) npmPack(join(outdir, 'js'));
if (others.length > 0) pacmak(others, outdir, values['code-only']);
