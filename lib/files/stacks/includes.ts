import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { asList, isRecord } from '../../model/basics/collections';
import { PermissionsError, quote, type Place } from '../../model/basics/diagnostics';
import { PLAN_FILE_SUFFIX } from '../../model/plan/plan';
import { DOCUMENT_EXTENSION, readDocuments } from '../syntax/documents';
import { onDisk } from '../text/file-errors';
import { displayName } from '../text/text-file';

/** The key in package.json under which a package lists its policy files. */
export const PACKAGE_KEY = 'alien-permissions';

const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*/;

/** Files and folders of other tools, which are skipped when a folder is included. */
const FOREIGN =
  /^(\..*|node_modules|cdk(tf)?\.out|package(-lock)?\.json|npm-shrinkwrap\.json|pnpm-.*\.yaml|[tj]sconfig.*\.json|cdk(tf|\.context)?\.json|.*\.(tf|tofu)\.json)$/;

export function isForeign(name: string): boolean {
  return FOREIGN.test(name) || name.endsWith(PLAN_FILE_SUFFIX);
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** One entry of `include`. */
export interface Include {
  readonly target: string;
  /** The folder of the file that names it. */
  readonly from: string;
  readonly cwd: string;
  readonly place?: Place;
}

/** The files that a file, a folder or an npm package stands for. A package is only read, never run. */
export function includedFiles(include: Include): string[] {
  const { target, from, cwd, place } = include;
  const local = resolve(from, target);
  const mayBePackage = !isAbsolute(target) && PACKAGE_NAME.test(target);
  const path = existsSync(local) || !mayBePackage ? local : (installed(target, from) ?? local);
  if (!existsSync(path)) {
    const orPackage = mayBePackage && !DOCUMENT_EXTENSION.test(target);
    const message = `cannot read ${quote(target)}: there is no such file${orPackage ? ', folder or package' : ' or folder'}`;
    const base = place?.file ? ' A path starts at the file that names it.' : '';
    const fix = `${orPackage ? 'Check the path, or install the package.' : 'Check the path.'}${base}`;
    throw PermissionsError.of({ code: 'cannot-read', message, fix }, place);
  }
  if (!isFolder(path)) return [path];
  const listed = packageFiles(path, cwd);
  if (!listed && path !== local && PACKAGE_NAME.exec(target)![0] === target) {
    const message = `the package ${quote(target)} names no policy files`;
    const fix = `List them in its package.json, as "${PACKAGE_KEY}": ["policy.jsonc"].`;
    throw PermissionsError.of({ code: 'invalid-package', message, fix }, place);
  }
  const files = listed ?? filesBelow(path, cwd);
  if (files.length > 0) return files;
  const message = `${quote(target)} holds no JSON, JSONC or YAML file`;
  throw PermissionsError.of({ code: 'cannot-read', message, fix: 'Check the path.' }, place);
}

/** Finds a package as Node does, but ignores its `exports`, which need not list policy files. */
function installed(target: string, from: string): string | undefined {
  // pnpm keeps a package's own dependencies beside its real folder.
  for (let folder = existsSync(from) ? realpathSync(from) : from; ; folder = dirname(folder)) {
    const path = join(folder, 'node_modules', target);
    if (existsSync(path)) return path;
    if (folder === dirname(folder)) return undefined;
  }
}

/** The files that a folder's package.json lists, if it lists any. */
export function packageFiles(folder: string, cwd: string): string[] | undefined {
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return undefined;
  const [{ data, locate }] = readDocuments(manifest, { cwd });
  if (!isRecord(data) || data[PACKAGE_KEY] === undefined) return undefined;
  return asList(data[PACKAGE_KEY]).flatMap((entry, index) => {
    const path = typeof entry === 'string' ? resolve(folder, entry) : undefined;
    if (!path || relative(folder, path).split(sep)[0] === '..' || !existsSync(path)) {
      const message = `"${PACKAGE_KEY}" lists ${quote(entry)}, which is not a file or a folder of the package`;
      const fix = 'Give paths inside the package, and publish them with it.';
      throw PermissionsError.of({ code: 'invalid-package', message, fix }, locate([PACKAGE_KEY, index]));
    }
    return isFolder(path) ? filesBelow(path, cwd) : [path];
  });
}

function filesBelow(folder: string, cwd: string, visited = new Set<string>()): string[] {
  const real = realpathSync(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  return onDisk('read', displayName(folder, cwd), () => readdirSync(folder))
    .filter((name) => !isForeign(name))
    .sort()
    .map((name) => join(folder, name))
    .flatMap((path) => (isFolder(path) ? filesBelow(path, cwd, visited) : DOCUMENT_EXTENSION.test(path) ? [path] : []));
}
