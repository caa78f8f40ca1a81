// Groups the Terraform files that were named or found into root modules, plans and states.
import { dirname, relative, resolve, sep } from 'node:path';
import { groupBy } from '../../../model/basics/collections';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import type { Template } from '../../../readers/reader';
import { displayName, type TextFile } from '../../text/text-file';
import { parseTemplateJson } from '../../syntax/quick-json';
import type { LoadOptions, TemplateFile } from '../formats';
import { isTerraformDocument, isTerraformFolder, loadTerraform, terraformDocument, terraformFilesIn } from '.';
import { hasOuterKey } from '../../syntax/outer-keys';
import { isTerraformFile, isTerraformVariableFile } from './file-names';

/** A plan or a state can be huge, so it is recognised without parsing. A truncated one then gets a syntax error. */
export function recogniseTerraform({ path, text }: TextFile): TemplateFile['kind'] | undefined {
  if (isTerraformVariableFile(path)) return 'parameters';
  if (isTerraformFile(path)) return 'template';
  if (/^\s*\{/.test(text) && hasOuterKey(text, ['terraform_version'])) return 'template';
  try {
    return isTerraformDocument(JSON.parse(text)) ? 'template' : undefined;
  } catch {
    return undefined;
  }
}

/** Files that are named in one folder are one module. */
export function loadRoots(files: readonly TemplateFile[], { cwd, parameters, warn }: LoadOptions): Template[] {
  const variableFiles = files.filter(({ kind }) => kind === 'parameters').map(({ file }) => file.path);
  const all = files.filter(({ kind }) => kind === 'template');
  const folders = all.filter(({ file }) => isTerraformFolder(file.path));
  const named = all.filter((one) => !folders.includes(one) && isTerraformFile(one.file.path));
  const documents = all.filter((one) => !folders.includes(one) && !named.includes(one));
  if (variableFiles.length > 0 && folders.length + named.length === 0) {
    const message = 'this is a file of variables, and no Terraform folder is given with it';
    const file = displayName(variableFiles[0], cwd);
    throw PermissionsError.of({ code: 'no-template', message, fix: 'Name its folder too.' }, { file });
  }
  const options = { cwd, parameters, variableFiles };
  const modules = [...groupBy(named, ({ file }) => dirname(file.path))]
    .filter(([folder]) => !folders.some(({ file }) => file.path === folder))
    .map(([folder, same]) => {
      const paths = same.map(({ file }) => file.path);
      const left = terraformFilesIn(folder).length - paths.length;
      const message = `${left} more .tf ${left === 1 ? 'file' : 'files'} beside ${quote(same[0].file.name)} ${left === 1 ? 'is' : 'are'} not read`;
      if (left > 0)
        warn?.({
          severity: 'warning',
          code: 'part-of-module',
          message,
          fix: 'Name the folder, since Terraform reads all of its files.',
        });
      return loadTerraform(paths, options);
    });
  return [
    ...folders.map(({ file, foundIn }) => ({
      ...loadTerraform(file.path, options),
      // Names are part of placeholders, which should be the same in two checkouts.
      ...(foundIn && foundIn !== file.path && { name: relative(foundIn, file.path).split(sep).join('/') }),
    })),
    ...modules,
    ...documents.map(({ file }) => terraformDocument(file.name, parseTemplateJson(file)[0], parameters)),
  ];
}

const LOCAL_SOURCE = /\bsource"?\s*[=:]\s*"(\.\.?(?:\/[^"\n]*)?)"/g;

/** The folders that the `module` blocks of a file may name. */
export function calledFrom(folder: string, text: string): string[] {
  const code = text.replace(/^\s*(#|\/\/).*$/gm, '');
  return [...code.matchAll(LOCAL_SOURCE)].map(([, source]) => resolve(folder, source)).filter((one) => one !== folder);
}
