import type { TemplateSource } from './templates';
import { deploymentOf } from '../../readers/plan';
import { rulesIn, type GuardrailRules } from '../../model/declarations/guardrail-rules';
import { resolve } from 'node:path';
import { readSource, type Source } from '../../files/sources';
import type { PartName } from '../../model/declarations/access-model';
import { asList, groupBy, mapValues, sortBy, unique } from '../../model/basics/collections';
import type { Declarations } from '../../model/declarations/declarations';
import { stackLabel, type HostedPlan } from '../../model/deployment/deployment';
import { PermissionsError, quote, quoteList, Reporter, type Diagnostic } from '../../model/basics/diagnostics';
import type { Plan } from '../../model/plan/plan';
import { PLATFORM_NAMES, PLATFORM_TITLES, type PlatformName } from '../../model/clouds/platform-name';
import { suggest } from '../../model/basics/suggest';
import { withoutLiveParts } from '../../readers/plan/app-stacks';
import type { Template } from '../../readers/reader';
import type { OptionSpec } from '../command';
import { withRules } from '../../analysis/questions/guardrail-rules';
import { onDemand } from '../on-demand';

export { stackLabel };

/** A Plan of a source. */
export interface LoadedPlan extends HostedPlan {
  /** The template that its app made of it. It is no part of the Plan's JSON. */
  readonly appTemplate?: Template;
  /** What it was compiled from, if that is stack files. It is no part of the JSON either. */
  readonly declarations?: Declarations;
}

export interface SourceOptions {
  /** @default - the current folder */
  readonly from?: readonly string[];
  /** @default - all that the source has */
  readonly platform?: PlatformName;
  /** @default - what a stack file says; of a split app's Plans, the setup's */
  readonly part?: PartName;
  /** A stack, its host, or `host/stack`. @default - all */
  readonly stack?: string;
  /** The environment of the stack files. The command line may give several, which only `diff` takes. @default - none */
  readonly env?: readonly string[];
  /** `KEY=VALUE`, for the templates. @default - none */
  readonly parameter?: readonly string[];
  readonly cwd: string;
  /** Told what is doubtful about the source. @default - nobody is */
  warn?(diagnostic: Diagnostic): void;
  progress?(step: string): void;
}

export const PART_OPTION: OptionSpec = {
  flags: '--part <part>',
  description: "what the customer or the manager deploys (default: the source's)",
  choices: ['all', 'setup', 'live'],
};

/**
 * The Plans of a source, by stack and then by cloud: at least one. `host` is kept only where it tells two apart.
 *
 * Throws one `PermissionsError` with the errors of all platforms.
 */
export function loadPlans(options: SourceOptions): LoadedPlan[] {
  const cwd = resolve(options.cwd);
  options.progress?.('Reading the source');
  const source = readSource(options.from ?? [], cwd);
  const templates = source.apps.length + source.templates.length > 0 ? templatesOf(source, options) : undefined;
  if (!templates && options.parameter?.length) {
    const fix = "Remove it. A stack file's parameters are given when its template is deployed.";
    throw PermissionsError.of({ code: 'usage', message: '--parameter is for templates, and the source has none', fix });
  }
  if (options.env?.length && source.stackFiles.length === 0) {
    const fix = 'Remove it, or name the stack file with --from. A Plan or a template is of one environment already.';
    throw PermissionsError.of({
      code: 'no-environments',
      message: '--env is for stack files, and the source has none',
      fix,
    });
  }
  const declarations = source.stackFiles.length > 0 ? declarationsOf(source, cwd, options.env) : undefined;
  const named = declarations && templates ? rulesIn(declarations) : undefined;
  const compiled = declarations && !named ? compileAll(declarations, options, source.plans.length > 0) : [];
  refuseMixture(source, compiled);
  const all = [...compiled, ...source.plans, ...(templates?.undeclared() ?? [])];
  if (all.length === 0) throw nothingIn(source);

  const rules = templates ? rulesOf(source, named, cwd) : [];
  const read = new Map<HostedPlan, LoadedPlan>(
    rules.length > 0 ? guarded(all, rules, templates as TemplateSource) : [],
  );
  const chosen = ofPart(ofPlatform(ofStack(all, options.stack), options.platform), options.part);
  const kept = [...groupBy(chosen, (plan) => `${plan.stack} ${plan.platform}`).values()].map(distinct);
  const plans = kept.flatMap((same) =>
    same.map((plan): LoadedPlan => {
      const loaded: LoadedPlan = read.get(plan) ?? templates?.deployed(plan) ?? plan;
      const { host, links: _links, appTemplate, ...rest } = loaded;
      const isWhole = compiled.includes(plan);
      const hidden = mapValues<unknown, PropertyDescriptor>(
        { appTemplate, isWhole, declarations: isWhole ? declarations : undefined },
        (value) => ({ value }),
      );
      return Object.defineProperties(same.length > 1 ? { ...rest, host } : rest, hidden);
    }),
  );
  return sortBy(plans, (plan) => `${stackLabel(plan)} ${PLATFORM_NAMES.indexOf(plan.platform)}`);
}

/** For a command that needs a declaration to work from. */
export function loadDeclaredPlans(options: SourceOptions): LoadedPlan[] {
  const plans = loadPlans(options).filter(({ declaresNothing }) => !declaresNothing);
  if (plans.length > 0) return plans;
  throw PermissionsError.of({
    code: 'no-declaration',
    message: 'the source holds templates, and no stack to make one from',
    fix: 'Deploy the templates as they are. `import` turns their policies into permission sets.',
  });
}

function templatesOf(source: Source, options: SourceOptions): TemplateSource {
  return new (onDemand.templateSources().TemplateSource)(source, options);
}

/** Nothing ties a declaration to other templates, and an answer from either alone could be a wrong no. */
function refuseMixture({ templates, plans, apps }: Source, compiled: readonly Plan[]): void {
  const [alone] = [...compiled, ...plans.filter((plan) => !apps.some((app) => app.plans.includes(plan)))];
  if (!alone || (templates.length === 0 && apps.every((app) => app.plans.length > 0))) return;
  throw PermissionsError.of({
    code: 'ambiguous-source',
    message: `the declaration of stack ${quote(alone.stack)} cannot be read together with templates`,
    fix: 'Write its template with `render`, and name that beside the others. A file beside templates may hold only guardrails, groups and acknowledgements.',
  });
}

function nothingIn({ templates, apps }: Source): PermissionsError {
  if (templates.length + apps.length === 0)
    return PermissionsError.of({ code: 'no-source', message: 'the Plan file holds no Plan', fix: 'Write it again.' });
  const message = 'the templates deploy nothing on AWS, GCP or Azure';
  return PermissionsError.of({ code: 'no-source', message, fix: 'Check that it is the right source.' });
}

/** A file beside an app may be one that a stack of the app includes, and its guardrails are then in that Plan. */
function rulesOf(source: Source, named: GuardrailRules | undefined, cwd: string): GuardrailRules[] {
  const { ruleFiles: stackFiles, plans, apps } = source;
  const found = stackFiles.length > 0 ? rulesIn(declarationsOf({ ...source, stackFiles }, cwd)) : undefined;
  const planned = new Set(plans.flatMap(({ guardrails }) => guardrails.map(({ id }) => id)));
  const beside = found && { ...found, guardrails: found.guardrails.filter(({ id }) => !planned.has(id)) };
  return [...asList(named), ...asList(beside), ...apps.flatMap(({ output }) => output.rules())];
}

/** Each Plan with what its templates deploy, and with the rules. */
function guarded(all: HostedPlan[], rules: GuardrailRules[], templates: TemplateSource): [HostedPlan, LoadedPlan][] {
  const whole = withoutLiveParts(all);
  const read = withRules(
    whole.map((plan) => templates.deployed(plan)),
    rules,
    deploymentOf,
  );
  return whole.map((plan, at) => [plan, read[at]]);
}

/** The schemas of stack files are loaded only for a source that has some. */
export function declarationsOf(source: Source, cwd: string, environments?: readonly string[]): Declarations {
  return onDemand.declarations().readDeclarations(source, cwd, environments);
}

function compileAll(
  declarations: Declarations,
  { platform, part, progress }: SourceOptions,
  hasPlans: boolean,
): Plan[] {
  const { compile, declaredPlatforms } = onDemand.compiler();
  const reporter = new Reporter();
  const declared = reporter.attempt(() => declaredPlatforms(declarations)) ?? [];
  const wanted = declared.filter((name) => !platform || name === platform);
  const plans = wanted.flatMap((name) => {
    progress?.(`Compiling for ${PLATFORM_TITLES[name]}`);
    return reporter.attempt(() => compile(declarations, name, { part })) ?? [];
  });
  for (const diagnostic of declarations.reporter.diagnostics) reporter.add(diagnostic);
  if (declarations.platforms.names().length === 0 && !reporter.hasErrors) {
    const fix = 'Add "platforms" with "aws", "gcp" or "azure", or name the file that has it with another --from.';
    reporter.error({ code: 'no-platform', message: 'the stack has no platform', fix });
  }
  const errors = reporter.diagnostics.filter(({ severity }) => severity === 'error');
  const position = (number = 0): string => String(number).padStart(9);
  if (errors.length > 0) {
    throw new PermissionsError(
      sortBy(errors, ({ place }) => `${place?.file} ${position(place?.line)}${position(place?.column)}`),
    );
  }
  if (platform && plans.length === 0 && !hasPlans) throw unknownPlatform(platform, declared);
  return plans;
}

function unknownPlatform(platform: PlatformName, known: readonly string[]): PermissionsError {
  const fix = `It has ${quoteList(unique(known))}.`;
  return PermissionsError.of({
    code: 'unknown-platform',
    message: `the source has no platform ${quote(platform)}`,
    fix,
  });
}

function ofPlatform(plans: HostedPlan[], platform: PlatformName | undefined): HostedPlan[] {
  const found = plans.filter((plan) => !platform || plan.platform === platform);
  if (found.length > 0) return found;
  throw unknownPlatform(
    platform!,
    plans.map((plan) => plan.platform),
  );
}

function ofStack(plans: HostedPlan[], name: string | undefined): HostedPlan[] {
  if (name === undefined) return plans;
  const found = plans.filter((plan) => [plan.stack, plan.host, stackLabel(plan)].includes(name));
  if (found.length > 0) return found;
  const fix = suggest(name, unique(plans.flatMap((plan) => [plan.stack, stackLabel(plan)])));
  throw PermissionsError.of({ code: 'unknown-stack', message: `the source has no stack ${quote(name)}`, fix });
}

/** A Plan cannot be split afterwards: what the manager may create is checked when it is compiled. */
function ofPart(plans: HostedPlan[], part: PartName | undefined): HostedPlan[] {
  const found = plans.filter((plan) => !part || plan.part === part);
  if (found.length > 0) return found;
  const message = `the source has no Plan of the part ${quote(part)}, only of ${quoteList(unique(plans.map((plan) => plan.part)))}`;
  throw PermissionsError.of({
    code: 'unknown-part',
    message,
    fix: 'Use the stack file, or synthesize that part in the app.',
  });
}

/** Of the Plans of one name on one cloud. A live part repeats what its setup says, and equal Plans count once. */
function distinct(plans: HostedPlan[]): HostedPlan[] {
  const whole = withoutLiveParts(plans);
  const content = (plan: Plan): string => (whole.length === 1 ? '' : JSON.stringify({ ...plan, host: undefined }));
  const kept = [...groupBy(whole, content).values()].map(([first]) => first);
  if (unique(kept.map(stackLabel)).length === kept.length) return kept;
  const message = `the source has ${kept.length} different Plans of stack ${quote(kept[0].stack)} on ${quote(kept[0].platform)}`;
  throw PermissionsError.of({
    code: 'ambiguous-source',
    message,
    fix: 'Name one file with --from. `diff` compares two.',
  });
}
