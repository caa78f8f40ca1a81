// The JSON files that a framework writes.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { REFUSED_SUFFIX } from '../../model/deployment/app-output';
import { isRecord } from '../../model/basics/collections';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import type { Template } from '../../readers/reader';
import { FILE_LIMITS } from '../limits';
import type { SourceDocument } from '../syntax/tree';
import { displayName, readTextFile, type TextFile } from '../text/text-file';
import { parseTemplateJson } from '../syntax/quick-json';
import { onDemand } from '../on-demand';

/** The full parser. It is slow, so it is used only to say where a file is damaged. */
function withPlaces(file: TextFile): SourceDocument | undefined {
  return onDemand.json().parseJson(file, { isTemplate: true })[0];
}

function parse(file: TextFile): unknown {
  try {
    return JSON.parse(file.text);
  } catch {
    return withPlaces(file)?.data;
  }
}

export function readGenerated(path: string, cwd: string): unknown {
  return parse(readTextFile(path, { cwd, maxBytes: FILE_LIMITS.generatedBytes }));
}

/** A folder's manifest.json. Undefined if it has none, or one of another tool, such as a web app's. */
export function readManifest(folder: string, cwd: string): Record<string, unknown> | undefined {
  const path = join(folder, 'manifest.json');
  if (!existsSync(path)) return undefined;
  const file = readTextFile(path, { cwd, maxBytes: FILE_LIMITS.generatedBytes });
  const manifest = /"(artifacts|stacks)"/.test(file.text) ? parse(file) : undefined;
  return isRecord(manifest) ? manifest : undefined;
}

/** The path of a template, or the path to which synthesis moved the template when it refused it. */
export function templateFileAt(path: string, cwd: string): string {
  const found = [path, path + REFUSED_SUFFIX].find((one) => existsSync(one));
  if (found) return found;
  throw PermissionsError.of({
    code: 'missing-template',
    message: `the manifest lists the template ${quote(displayName(path, cwd))}, which does not exist`,
    fix: 'Synthesize the app again.',
  });
}

export function readSynthesizedTemplate(path: string, cwd: string): Omit<Template, 'name'> {
  const file = readTextFile(templateFileAt(path, cwd), { cwd, maxBytes: FILE_LIMITS.generatedBytes });
  const content = parse(file);
  if (!isRecord(content)) {
    const problem = {
      code: 'invalid-template',
      message: 'the file holds no template',
      fix: 'Synthesize the app again.',
    };
    throw PermissionsError.of(problem, { file: file.name });
  }
  let document: SourceDocument | undefined;
  return { file: file.name, content, locate: (at) => (document ??= parseTemplateJson(file)[0]).locate(at) };
}
