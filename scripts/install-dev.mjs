// Installs the packages of the workspace in dev/: the frameworks, and the tools of tests, lint and releases.
//
// .npmrc makes npm skip that workspace, because an install from the git URL would otherwise download all of it only to
// compile. In a clone, npm runs this script at the end of `npm ci` and `npm install`. The other npm scripts run it with
// --if-missing, for those who install with --ignore-scripts.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The versions come from package-lock.json. With scripts on, npm would run this script again. */
const INSTALL = 'npm install --workspaces --include-workspace-root --no-save --ignore-scripts --loglevel=error';

function missingPackages() {
  const { devDependencies } = JSON.parse(readFileSync('dev/package.json', 'utf8'));
  return Object.keys(devDependencies).filter((name) => !existsSync(join('node_modules', name, 'package.json')));
}

function shouldInstall() {
  // npm sets this in the temporary clone in which it builds a git dependency.
  if (process.env._PACOTE_NO_PREPARE_) return false;
  // A linked node_modules belongs to another checkout.
  if (lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) return false;
  return !process.argv.includes('--if-missing') || missingPackages().length > 0;
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
if (shouldInstall()) process.exitCode = spawnSync(INSTALL, { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
