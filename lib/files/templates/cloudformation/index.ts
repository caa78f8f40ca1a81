// Loads CloudFormation templates, their parameter files, and the templates of their nested stacks.
import { basename } from 'node:path';
import { getOrCreate, isRecord } from '../../../model/basics/collections';
import { PermissionsError, type Place, quote, Reporter } from '../../../model/basics/diagnostics';
import type { Path } from '../../../model/basics/validate';
import type { CloudFormationTemplate } from '../../../readers/reader';
import { readTextFile, type TextFile } from '../../text/text-file';
import { withIncludes } from './include';
import { inlineTemplate, nestedTemplatePath } from './nested';
import {
  asText,
  pseudoParameterValues,
  PSEUDO_PARAMETERS,
  checkAllowed,
  declarationOf,
  type GivenParameter,
  readParameterFile,
} from './parameters';
import { type ParsedTemplate, parseTemplate, recogniseCloudFormation } from './parse';

export { recogniseCloudFormation };

export interface CloudFormationLoadOptions {
  /** What the names of nested templates' files are relative to. @default - the current folder */
  readonly cwd?: string;
  /** From the command line. They win over parameter files, and go to each template that declares them. @default - none */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

/** How much the nested stacks may hold in all. One template can be deployed many times, at every level. */
const MAX_NESTED_RESOURCES = 20_000;

/** The names of the parameters that can be given for a template. */
export function cloudFormationParameterNames({ content }: CloudFormationTemplate): Set<string> {
  const declared = Object.keys(isRecord(content) && isRecord(content.Parameters) ? content.Parameters : {});
  return new Set([...declared, ...Object.keys(PSEUDO_PARAMETERS)]);
}

/** For a stack of an app. An account or a region that the app has fixed stays, since the stack deploys only there. */
export function withPseudoParameters(
  template: CloudFormationTemplate,
  parameters: Readonly<Record<string, unknown>>,
  count: number,
): CloudFormationTemplate {
  const { account, region, stackName = template.stackName } = pseudoParameterValues(parameters, count);
  return { ...template, account: template.account ?? account, region: template.region ?? region, stackName };
}

/**
 * Loads templates, and the parameter files among them. Throws a `PermissionsError` for a file that it does not understand.
 *
 * A template that another deploys as a nested stack is returned only inside its parent.
 */
export function loadCloudFormation(
  files: readonly TextFile[],
  options: CloudFormationLoadOptions = {},
): CloudFormationTemplate[] {
  const parameterFiles = files.filter(({ text }) => recogniseCloudFormation(text) === 'parameters');
  const byPath = new Map(files.filter((file) => !parameterFiles.includes(file)).map((file) => [file.path, file]));
  if (byPath.size === 0 && files.length > 0) {
    const message = 'this is a parameter file, and no template is given with it';
    throw PermissionsError.of({ code: 'no-template', message, fix: 'Name its template too.' }, { file: files[0].name });
  }
  const loader = new Loader(byPath, options.cwd);
  const stems = [...byPath.values()].map(stemOf);
  const all = [...byPath.values()].map((file) => {
    const isUnique = stems.indexOf(stemOf(file)) === stems.lastIndexOf(stemOf(file));
    return { file, template: loader.load(file, isUnique ? stemOf(file) : file.name, []) };
  });
  const roots = all.filter(({ file }) => !loader.nestedPaths.has(file.path)).map(({ template }) => template);
  const given = new Map(roots.map((template) => [template, new Map<string, GivenParameter>()]));
  for (const file of parameterFiles) applyParameterFile(file, given);
  return [...given].map(([template, parameters]) => {
    for (const [name, held] of Object.entries(options.parameters ?? {})) {
      if (declarationOf(template.content, name) === undefined) continue;
      const value = asText(held);
      if (value === undefined)
        throw PermissionsError.of({
          code: 'invalid-parameter',
          message: `the value of the parameter ${quote(name)} is not plain text`,
        });
      parameters.set(name, { name, value });
    }
    for (const parameter of parameters.values())
      checkAllowed(parameter, declarationOf(template.content, parameter.name));
    return {
      ...template,
      ...pseudoParameterValues(options.parameters ?? {}, roots.length),
      parameters: Object.fromEntries([...parameters].map(([name, { value }]) => [name, value])),
    };
  });
}

/** `shop` of `infra/shop.template.yaml`. */
function stemOf({ name }: TextFile): string {
  return basename(name).replace(/(?<=.)(\.(cfn|template|json|ya?ml))+$/i, '');
}

/**
 * Gives a parameter file's values to the template that the file is named after, or to all templates if there is none.
 */
function applyParameterFile(file: TextFile, given: Map<CloudFormationTemplate, Map<string, GivenParameter>>): void {
  const namesakes = [...given.keys()].filter(
    ({ name }) => stemOf(file).replace(/[._-]param(eter)?s\b.*/i, '') === name,
  );
  const templates = namesakes.length > 0 ? namesakes : [...given.keys()];
  for (const parameter of readParameterFile(file)) {
    const takers = templates.filter(({ content }) => declarationOf(content, parameter.name) !== undefined);
    const message = `the template has no parameter ${quote(parameter.name)}`;
    if (takers.length === 0)
      throw PermissionsError.of(
        { code: 'invalid-parameter', message, fix: 'Remove it, or check its name.' },
        parameter.place,
      );
    for (const template of takers) given.get(template)?.set(parameter.name, parameter);
  }
}

class Loader {
  public readonly nestedPaths = new Set<string>();
  private readonly parsed = new Map<string, ParsedTemplate>();
  private readonly read = new Map<string, TextFile>();
  private nestedResources = 0;

  public constructor(
    private readonly given: ReadonlyMap<string, TextFile>,
    private readonly cwd: string | undefined,
  ) {}

  /** `above` are the paths of the templates that it is nested in. */
  public load(file: TextFile, name: string, above: readonly string[]): CloudFormationTemplate {
    const { data, locate } = getOrCreate(this.parsed, file.path, () => this.parse(file));
    const resources = Object.entries(data.Resources);
    if (above.length > 0) this.nestedResources += resources.length;
    const nested = resources.flatMap(([id, resource]) => {
      const path = nestedTemplatePath(file.path, resource);
      if (path === undefined) {
        const inline = inlineStack(resource, file, `${name}/${id}`, () => locate(['Resources', id], true));
        return inline ? [[id, inline] as const] : [];
      }
      const refuse = (code: string, message: string, fix: string): never => {
        throw PermissionsError.of({ code, message, fix }, locate(['Resources', id], true));
      };
      const chain = [...above, file.path];
      if (chain.includes(path))
        refuse(
          'invalid-template',
          `the nested stack ${quote(id)} deploys a template that contains this nested stack`,
          'Check where its template is.',
        );
      if (this.nestedResources > MAX_NESTED_RESOURCES || chain.length > 64)
        refuse(
          'too-large',
          `the nested stacks hold more than ${MAX_NESTED_RESOURCES.toLocaleString('en-US')} resources or 64 levels, which is the most that is read`,
          'Ask about one nested stack at a time.',
        );
      this.nestedPaths.add(path);
      const inner = this.given.get(path) ?? getOrCreate(this.read, path, () => readTextFile(path, { cwd: this.cwd }));
      return [[id, this.load(inner, `${name}/${id}`, chain)] as const];
    });
    const template = { name, file: file.name, content: data, locate: (path: Path): Place => locate(path, true) };
    return nested.length > 0 ? { ...template, nested: Object.fromEntries(nested) } : template;
  }

  private parse(file: TextFile): ParsedTemplate {
    const { data, locate } = parseTemplate(file);
    return { data: withIncludes(data, file, this.cwd) as ParsedTemplate['data'], locate };
  }
}

/** The template in a stack set. One that cannot be parsed is left out, and so is named as unread. */
function inlineStack(
  resource: unknown,
  file: TextFile,
  name: string,
  locate: () => Place,
): CloudFormationTemplate | undefined {
  const text = inlineTemplate(resource);
  const parsed = text && new Reporter().attempt(() => parseTemplate({ ...file, name: 'TemplateBody', text }));
  return parsed ? { name, file: file.name, content: parsed.data, locate } : undefined;
}
