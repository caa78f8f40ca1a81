// How the files of each template format are recognised and loaded. A format's code is loaded when it is first needed.
import type { Diagnostic } from '../../model/basics/diagnostics';
import type { TemplateFormat } from '../../model/deployment/app-output';
import type { Template } from '../../readers/reader';
import type { TextFile } from '../text/text-file';
import { onDemand as readers } from '../../readers/on-demand';
import { onDemand } from '../on-demand';
import { hasOuterKey } from '../syntax/outer-keys';
import { withoutPreamble } from '../syntax/preamble';
import { isTerraformFile, isTerraformVariableFile } from './terraform/file-names';

/** A template, or a file of values for one. */
export interface TemplateFile {
  readonly format: TemplateFormat;
  readonly kind: 'template' | 'parameters';
  /** For a Terraform folder, its path and no text. */
  readonly file: TextFile;
  /** The folder that was searched to find it. @default - the file itself was named */
  readonly foundIn?: string;
}

export interface LoadOptions {
  readonly cwd: string;
  /** From the command line. */
  readonly parameters: Readonly<Record<string, string>>;
  warn?(diagnostic: Diagnostic): void;
}

export interface Format {
  recognise(file: TextFile): TemplateFile['kind'] | undefined;
  load(files: readonly TemplateFile[], options: LoadOptions): Template[];
  /** Whether a template declares a parameter. */
  takes(template: Template, parameter: string): boolean;
  /** Applies the parameters that are not the template's own to one of an app's `count` templates. @default - none exist */
  withPseudoParameters?(template: Template, parameters: LoadOptions['parameters'], count: number): Template;
}

const { arm, cloudFormation, terraformRoots } = onDemand;
const texts = (files: readonly TemplateFile[]): TextFile[] => files.map(({ file }) => file);

const TERRAFORM_JSON = /"(terraform|format)_version"\s*:|"(resource|module|provider|data)"\s*:\s*\{/;
const isTerraformName = (path: string): boolean => isTerraformFile(path) || isTerraformVariableFile(path);

/** A file belongs to the first format that recognises it. */
export const FORMATS: Record<TemplateFormat, Format> = {
  terraform: {
    recognise: (file) =>
      isTerraformName(file.path) || TERRAFORM_JSON.test(file.text)
        ? terraformRoots().recogniseTerraform(file)
        : undefined,
    load: (files, options) => terraformRoots().loadRoots(files, options),
    takes: (template, name) => readers.terraform().terraformVariableNames(template).has(name),
  },
  arm: {
    recognise: ({ text }) => (/"(\$schema|contentVersion)"/i.test(text) ? arm().recogniseArm(text) : undefined),
    load: (files, options) => arm().loadArm(texts(files), options),
    takes: (template, name) =>
      arm()
        .armParameterNames(template as never)
        .has(name.toLowerCase()),
  },
  cloudformation: {
    recognise: ({ text }) =>
      /Resources|AWSTemplate|Transform|Parameter|parameters|^\s*\[/.test(text)
        ? cloudFormation().recogniseCloudFormation(text)
        : undefined,
    load: (files, options) => cloudFormation().loadCloudFormation(texts(files), options),
    takes: (template, name) => cloudFormation().cloudFormationParameterNames(template).has(name),
    withPseudoParameters: (...args) => cloudFormation().withPseudoParameters(...args),
  },
};

/** Top-level keys of a stack file, a permission set or a Plan file. Such a file may quote a template further in. */
const OUR_KEYS = ['platforms', 'formatVersion', 'permissionSets'];

export function recogniseTemplate(file: TextFile): TemplateFile | undefined {
  const text = withoutPreamble(file.text);
  if (!isTerraformName(file.path) && hasOuterKey(text, OUR_KEYS)) return undefined;
  for (const [format, { recognise }] of Object.entries(FORMATS)) {
    const kind = recognise({ ...file, text });
    if (kind) return { format: format as TemplateFormat, kind, file };
  }
  return undefined;
}
