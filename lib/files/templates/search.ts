// Finds the templates in a folder and below it.
import { readdirSync, statSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { PermissionsError, quote, Reporter } from '../../model/basics/diagnostics';
import { onDisk } from '../text/file-errors';
import { FILE_LIMITS } from '../limits';
import { displayName, readAsLatin1, readTextFile } from '../text/text-file';
import { recogniseTemplate, type TemplateFile } from './formats';
import { isTerraformFile, moduleFiles } from './terraform/file-names';
import { onDemand } from '../on-demand';

const EXTENSION = /\.(jsonc?|ya?ml|template|cfn|tfstate)$/i;
const SKIPPED = /^(\.|node_modules$|vendor$|venv$|(cdk|cdktf)\.out$|package(-lock)?\.json$)/;
const MOST_ENTRIES = 50_000;

/**
 * A folder with `.tf` files is a root module, and what lies below it is left to its `module` blocks.
 *
 * Parameter files are read only if they are named, since a folder may hold one for each environment.
 */
export function templatesIn(folder: string, cwd: string): TemplateFile[] {
  const [folders, files, modules] = [[folder], [] as TemplateFile[], new Map<string, string[]>()];
  let seen = 0;
  for (const current of folders) {
    const entries = entriesOf(current, cwd);
    if ((seen += entries.length) > MOST_ENTRIES) {
      const message = `${quote(displayName(folder, cwd))} holds more than ${MOST_ENTRIES} files, which are too many to search`;
      throw PermissionsError.of({
        code: 'no-source',
        message,
        fix: 'Name the templates, or their folder, with --from.',
      });
    }
    const paths = (test: (entry: Dirent) => boolean): string[] =>
      entries.filter(test).map(({ name }) => join(current, name));
    const terraform = moduleFiles(paths((entry) => !entry.isDirectory()));
    if (terraform.length > 0) modules.set(current, terraform);
    for (const path of paths(({ name }) => EXTENSION.test(name) && !isTerraformFile(name)))
      if (statSync(path, { throwIfNoEntry: false })?.isFile()) files.push(...templateAt(path, cwd));
    if (!modules.has(folder)) folders.push(...paths((entry) => entry.isDirectory()));
  }
  const roots = rootsAmong(modules).map((path): TemplateFile => {
    return { format: 'terraform', kind: 'template', file: { path, name: displayName(path, cwd), text: '', bytes: 0 } };
  });
  const written = [...files.filter(({ format }) => format !== 'terraform'), ...roots];
  // A plan or a state repeats what the configuration says.
  const found = roots.length > 0 ? written : files.filter(isWanted);
  return found.map((one) => ({ ...one, foundIn: folder }));
}

/** Other JSON can look like a Terraform configuration, so a search takes only plans, states and `.tf.json` files. */
function isWanted({ format, file }: TemplateFile): boolean {
  return format !== 'terraform' || file.text.includes('"terraform_version"');
}

function entriesOf(folder: string, cwd: string): Dirent[] {
  return onDisk('read', displayName(folder, cwd), () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !SKIPPED.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The folders that no other one uses as a module. */
function rootsAmong(modules: ReadonlyMap<string, readonly string[]>): string[] {
  if (modules.size < 2) return [...modules.keys()];
  const { calledFrom } = onDemand.terraformRoots();
  const calls = new Map(
    [...modules].map(([folder, files]) => [folder, files.flatMap((file) => calledFrom(folder, readAsLatin1(file)))]),
  );
  const called = new Set([...calls.values()].flat());
  const roots = [...modules.keys()].filter((folder) => !called.has(folder));
  const reached = new Set(roots);
  for (const folder of reached) for (const inner of calls.get(folder) ?? []) reached.add(inner);
  // Folders that only call each other are read too, so that the fault is reported.
  return [...roots, ...[...modules.keys()].filter((folder) => !reached.has(folder))];
}

/** A file that cannot be decoded is an error only if its ASCII shows it to be a template. */
function templateAt(path: string, cwd: string): TemplateFile[] {
  const reporter = new Reporter();
  const file = reporter.attempt(() => readTextFile(path, { cwd, maxBytes: FILE_LIMITS.generatedBytes }));
  const found = recogniseTemplate(file ?? { path, name: path, text: readAsLatin1(path), bytes: 0 });
  if (found?.kind !== 'template') return [];
  reporter.throwIfErrors();
  return [found];
}
