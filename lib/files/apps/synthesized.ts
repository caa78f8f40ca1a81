import type { Template } from '../../readers/reader';
import { recordedRules } from './recorded-rules';
import { RULES_KEY, type GuardrailRules } from '../../model/declarations/guardrail-rules';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { asList, isRecord } from '../../model/basics/collections';
import { PLAN_FILE_SUFFIX } from '../../model/plan/plan';
import type { Templates } from '../../readers';
import { assemblyStacks } from './assembly';
import { readDocuments } from '../syntax/documents';
import { onDisk } from '../text/file-errors';
import { readManifest, readSynthesizedTemplate, templateFileAt } from './generated';
import { isFolder } from '../stacks/includes';
import { displayName } from '../text/text-file';
import { onDemand } from '../on-demand';

/** A Plan file, and the framework's stack that it was written for. */
export interface HostedPlanFile {
  readonly path: string;
  /** Such as `Prod/Shop`. */
  readonly host?: string;
}

/** A CDK or CDKTF app. */
export interface App {
  readonly tool: 'cdk' | 'cdktf';
  /** The folder that it synthesizes to, which need not exist. */
  readonly output: string;
}

/** What an app has written. */
export interface Synthesized {
  readonly folder: string;
  readonly planFiles: HostedPlanFile[];
  /** Throws if a template is missing or damaged. */
  templates(): Templates;
  /** The rules of the app's `Guardrails` constructs. */
  rules(): GuardrailRules[];
}

/** The apps of a folder, by their settings or their output. Nothing is run. */
export function appsIn(folder: string, cwd: string): App[] {
  return (['cdk', 'cdktf'] as const).flatMap((tool) => {
    const settings = join(folder, `${tool}.json`);
    const usual = join(folder, `${tool}.out`);
    if (!existsSync(settings)) return isFolder(usual) ? [{ tool, output: usual }] : [];
    const [{ data }] = readDocuments(settings, { cwd });
    return [{ tool, output: isRecord(data) && typeof data.output === 'string' ? resolve(folder, data.output) : usual }];
  });
}

/** Undefined if no app wrote the folder. Neither tool clears it, so only the stacks that its manifest lists count. */
export function synthesizedIn(folder: string, cwd: string): Synthesized | undefined {
  const manifest = readManifest(folder, cwd);
  if (isRecord(manifest?.stacks))
    return {
      ...terraformOutput(folder, manifest.stacks, cwd),
      rules: () => recordedRules(asList(manifest[RULES_KEY])),
    };
  if (!isRecord(manifest?.artifacts)) return undefined;
  const stacks = assemblyStacks(folder, cwd);
  return {
    folder,
    planFiles: stacks
      .map((stack) => ({ path: join(stack.folder, stack.id + PLAN_FILE_SUFFIX), host: stack.displayName }))
      .filter(({ path }) => existsSync(path)),
    templates: () => ({ format: 'cloudformation', templates: stacks.flatMap(({ read }) => read?.() ?? []) }),
    rules: () => recordedRules(stacks.flatMap(({ metadata }) => metadata?.(RULES_KEY) ?? [])),
  };
}

/** The whole output of which a Plan file is a part, if it still lies where synthesis wrote it. */
export function synthesizedAround(planFile: string, cwd: string): Synthesized | undefined {
  let found: Synthesized | undefined;
  // A stage's assembly lies inside its parent's, and CDKTF keeps each stack two folders down.
  for (let folder = dirname(planFile), misses = 0; misses < 3 && folder !== dirname(folder); folder = dirname(folder)) {
    const output = synthesizedIn(folder, cwd);
    if (output?.planFiles.some(({ path }) => path === planFile)) found = output;
    else if (found) break;
    else misses++;
  }
  return found;
}

function terraformOutput(folder: string, listed: Record<string, unknown>, cwd: string): Omit<Synthesized, 'rules'> {
  const stacks = Object.entries(listed).flatMap(([name, stack]) => {
    if (!isRecord(stack) || typeof stack.workingDirectory !== 'string') return [];
    const { workingDirectory, synthesizedStackPath = join(workingDirectory, 'cdk.tf.json') } = stack;
    return { name, inner: join(folder, workingDirectory), file: join(folder, String(synthesizedStackPath)) };
  });
  return {
    folder,
    planFiles: stacks.flatMap(({ name, inner }) => planFilesIn(inner, cwd).map((path) => ({ path, host: name }))),
    templates: () => ({
      format: 'terraform',
      templates: stacks.map(({ name, file }) => ({ ...terraformTemplate(file, cwd), name })),
    }),
  };
}

/** `cdktf synth --hcl` writes HCL in the place of JSON. */
function terraformTemplate(file: string, cwd: string): Omit<Template, 'name'> {
  if (!file.endsWith('.tf')) return readSynthesizedTemplate(file, cwd);
  const { loadTerraform } = onDemand.terraform();
  return loadTerraform(templateFileAt(file, cwd), { cwd });
}

/** The Plan files that synthesis wrote directly into a folder. */
export function planFilesIn(folder: string, cwd: string): string[] {
  if (!isFolder(folder)) return [];
  return onDisk('read', displayName(folder, cwd), () => readdirSync(folder))
    .filter((name) => name.endsWith(PLAN_FILE_SUFFIX))
    .sort()
    .map((name) => join(folder, name));
}
