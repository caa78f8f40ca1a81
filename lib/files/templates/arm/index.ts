// Finds and loads Azure Resource Manager templates, their parameter files, and the templates that they link to.
import { basename, dirname, resolve } from 'node:path';
import { getOrCreate, isRecord } from '../../../model/basics/collections';
import { PermissionsError, quote, type Place } from '../../../model/basics/diagnostics';
import { isFile, readTextFile, type TextFile } from '../../text/text-file';
import { parseArmJson } from './json';

/** A template as `readArm` takes it. */
export interface LoadedArmTemplate {
  readonly name: string;
  readonly file: string;
  readonly content: Record<string, unknown>;
  readonly locate: (path: readonly (string | number)[]) => Place;
  readonly parameters?: Record<string, unknown>;
  readonly secretParameters?: string[];
  readonly linked?: (path: string) => LoadedArmTemplate | undefined;
}

export interface ArmLoadOptions {
  /** What the names of linked files are relative to. @default - the current folder */
  readonly cwd?: string;
  /** From the command line. They win over parameter files, and go to each template that declares them. @default - none */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

/** In a Terraform file that holds a template as a text, the quotes are escaped, so these do not match. */
const SCHEMA = /"\$schema"\s*:\s*"[^"\n]{0,200}?deployment(Template|Parameters)\.json/i;
const WITHOUT_SCHEMA = [/"contentVersion"\s*:/i, /"resources"\s*:/i, /"apiVersion"\s*:/i];

/** Recognises a file without parsing it. A broken template is recognised too, so that its error is reported. */
export function recogniseArm(text: string): 'template' | 'parameters' | undefined {
  if (!/^\s*[{/]/.test(text)) return undefined;
  const kind = SCHEMA.exec(text)?.[1].toLowerCase();
  if (kind) return kind === 'template' ? 'template' : 'parameters';
  return WITHOUT_SCHEMA.every((key) => key.test(text)) ? 'template' : undefined;
}

function section(content: unknown, name: string): unknown {
  return Object.entries(isRecord(content) ? content : {}).find(([key]) => key.toLowerCase() === name)?.[1];
}

function parseTemplate(file: TextFile): LoadedArmTemplate {
  const { data, locate } = parseArmJson(file);
  const resources = section(data, 'resources');
  if (!isRecord(data) || typeof resources !== 'object' || resources === null) {
    const message = 'the file has no list or map of "resources", so it is not an ARM template';
    throw PermissionsError.of(
      { code: 'invalid-template', message, fix: 'Check that it is the right file.' },
      locate([]),
    );
  }
  return { name: file.name.replace(/\.jsonc?$/i, ''), file: file.name, content: data, locate };
}

/** The names of the parameters that a template declares, in lower case, since Azure ignores their case. */
export function armParameterNames({ content }: LoadedArmTemplate): Set<string> {
  return new Set(Object.keys(section(content, 'parameters') ?? {}).map((name) => name.toLowerCase()));
}

/**
 * Gives a parameter file's values to the template that the file is named after, or to all templates if there is none.
 */
function applyParameterFile(file: TextFile, given: Map<LoadedArmTemplate, Map<string, unknown>>): void {
  const { data, locate } = parseArmJson(file);
  const fail = (message: string, fix: string, ...path: string[]): never => {
    throw PermissionsError.of({ code: 'invalid-parameter', message, fix }, locate(path, true));
  };
  const entries = section(data, 'parameters');
  if (!isRecord(entries)) return fail('the file has no map of "parameters"', 'Check that it is a parameter file.');
  const namesakes = [...given.keys()].filter(({ name }) => file.name.startsWith(`${name}.`));
  const templates = (namesakes.length > 0 ? namesakes : [...given.keys()]).map(
    (one) => [one, armParameterNames(one)] as const,
  );
  for (const [name, entry] of Object.entries(entries)) {
    const takers = templates.filter(([, names]) => names.has(name.toLowerCase()));
    if (takers.length === 0)
      fail(`the template has no parameter ${quote(name)}`, 'Remove it, or check its name.', 'parameters', name);
    if (section(entry, 'value') === undefined && section(entry, 'reference') === undefined) {
      fail(
        `the parameter ${quote(name)} has neither a "value" nor a "reference"`,
        'Write it as { "value": ... }.',
        'parameters',
        name,
      );
    }
    for (const [template] of takers) given.get(template)?.set(name.toLowerCase(), section(entry, 'value'));
  }
}

/** Loads templates, and the parameter files among them. Linked templates are loaded when the reader comes to them. */
export function loadArm(files: readonly TextFile[], options: ArmLoadOptions = {}): LoadedArmTemplate[] {
  const parameterFiles = files.filter(({ text }) => recogniseArm(text) === 'parameters');
  const templateFiles = files.filter((file) => !parameterFiles.includes(file));
  if (templateFiles.length === 0 && files.length > 0) {
    const problem = {
      code: 'no-template',
      message: 'this is a parameter file, and no template is given with it',
      fix: 'Name its template too.',
    };
    throw PermissionsError.of(problem, { file: files[0].name });
  }
  const given = new Map(templateFiles.map((file) => [parseTemplate(file), new Map<string, unknown>()]));
  for (const file of parameterFiles) applyParameterFile(file, given);
  const loaded = new Map<string, LoadedArmTemplate | undefined>();
  const load = (path: string): LoadedArmTemplate | undefined =>
    getOrCreate(loaded, path, () =>
      isFile(path) ? parseTemplate(readTextFile(path, { cwd: options.cwd })) : undefined,
    );
  // Names are part of placeholders, which should not depend on the folder from which a command is run.
  const areDistinct = new Set([...given.keys()].map(({ name }) => basename(name))).size === given.size;
  return [...given].map(([template, values], index) => {
    for (const [name, value] of Object.entries(options.parameters ?? {})) values.set(name.toLowerCase(), value);
    return {
      ...template,
      name: areDistinct ? basename(template.name) : template.name,
      parameters: Object.fromEntries([...values].filter(([, value]) => value !== undefined)),
      secretParameters: [...values].flatMap(([name, value]) => (value === undefined ? name : [])),
      linked: (path) => load(resolve(dirname(templateFiles[index].path), path)),
    };
  });
}
