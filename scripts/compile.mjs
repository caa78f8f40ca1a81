// Compiles lib to dist with jsii. With --if-stale it does nothing when no input has changed since the last build.
// Without the frameworks, as in an install from the git URL, it writes the same files but checks no types.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleAll } from './bundle.mjs';
import { embedAll } from './embed.mjs';
import { stripInternal } from './strip-internal.mjs';

const STAMP = 'dist/.inputs';
const BIN = 'dist/cli/main.js';

/**
 * jsii warns of names that are keywords in another language. It also wants `constructs` installed at the oldest version
 * that we accept, but aws-cdk-lib needs a later one.
 */
const SILENCED = ['reserved-word', 'missing-dev-dependency'];

/** jsii's strict rules for a tsconfig refuse `noCheck`. The file that this one extends is held to them. */
const UNCHECKED = ['--tsconfig', 'tsconfig.unchecked.json', '--validate-tsconfig', 'minimal'];

const JSII_ENV = {
  JSII_SILENCE_SUPPORT_WARNING: '1', // or jsii asks GitHub whether its version is still supported
  JSII_SILENCE_WARNING_END_OF_LIFE_NODE_VERSION: '20',
};

function filesIn(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}

/** A digest of what decides the build's output. That includes the README, which jsii copies into `.jsii`. */
function hashOfInputs(options) {
  const hash = createHash('sha256').update(options.join(' '));
  const others = ['package.json', 'package-lock.json', 'tsconfig.json', 'README.md', 'scripts/bundle.mjs'];
  for (const file of [...filesIn('lib').sort(), ...others]) {
    hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** Removes each file in dist whose source file is gone, which would otherwise be published. */
function removeOrphans() {
  for (const file of filesIn('dist')) {
    const source = file.replace(/^dist/, 'lib').replace(/\.(d\.ts|js)$/, '.ts');
    if (!existsSync(source)) rmSync(file, { force: true });
  }
}

async function compile(options, inputs) {
  removeOrphans();
  const jsii = createRequire(import.meta.url).resolve('jsii/bin/jsii');
  // With more room for new objects, the compiler spends less of its time collecting garbage.
  const args = ['--max-semi-space-size=64', jsii, ...options, '--silence-warnings', ...SILENCED];
  // Everything goes to stderr: this also runs inside `npm pack --json`.
  if (options === UNCHECKED) console.error('The frameworks are not installed, so types are not checked.');
  const { status } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, ...JSII_ENV },
  });
  if (status !== 0) process.exit(status ?? 1);
  stripInternal();
  await bundleAll();
  chmodSync(BIN, 0o755);
  writeFileSync(STAMP, inputs);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
embedAll();
const options = existsSync('node_modules/aws-cdk-lib') ? [] : UNCHECKED;
const inputs = hashOfInputs(options);
const fresh = existsSync('.jsii') && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === inputs;
if (!fresh || !process.argv.includes('--if-stale')) await compile(options, inputs);
