import { PermissionsError } from '../../model/basics/diagnostics';
import { parseJson, type JsonOptions } from './json';
import { refuseCopiedLines } from './preamble';
import type { YamlDialect } from './yaml';
import type { SourceDocument } from './tree';
import { readTextFile, type ReadOptions, type TextFile } from '../text/text-file';
import { onDemand } from '../on-demand';

/** Matches the names of the files that can hold a stack. */
export const DOCUMENT_EXTENSION = /\.(jsonc?|ya?ml)$/i;

/** By the extension, or by the first character where there is none, as for a pipe. */
function isJson({ name, text }: TextFile): boolean {
  return DOCUMENT_EXTENSION.test(name) ? /\.jsonc?$/i.test(name) : /^\s*[{[/]/.test(text);
}

/** The one or more documents of a JSON, JSONC or YAML file. Throws a `PermissionsError` with the file's faults. */
export function parseDocuments(
  file: TextFile,
  options: JsonOptions & { readonly dialect?: YamlDialect } = {},
): SourceDocument[] {
  refuseCopiedLines(file);
  const documents = isJson(file) ? parseJson(file, options) : onDemand.yaml().parseYaml(file, options.dialect);
  if (documents.length > 0) return documents;
  const problem = { code: 'empty-file', message: 'the file is empty', fix: 'Fill it in, or leave it out.' };
  throw PermissionsError.of(problem, { file: file.name });
}

/** Reads a file and parses it. */
export function readDocuments(path: string, options?: ReadOptions): SourceDocument[] {
  return parseDocuments(readTextFile(path, options));
}

/** A top-level key with this prefix is ignored. It is a place to define YAML anchors. */
export const ANCHOR_KEY_PREFIX = 'x-';
