import { caveatOf } from '../analysis/answers/caveat';
import { Evaluator } from '../analysis/evaluator';
import type { Catalog, RequestContext, Verdict } from '../analysis/types';
import { FILE_LIMITS } from '../files/limits';
import { readTextFile } from '../files/text/text-file';
import { groupBy, mapValues } from '../model/basics/collections';
import { PermissionsError, quote, Reporter, type Diagnostic } from '../model/basics/diagnostics';
import type { Plan } from '../model/plan/plan';
import { PLATFORM_TITLES, type PlatformName } from '../model/clouds/platform-name';
import { deploymentOf } from '../readers/plan';
import { listed } from '../report/terminal/text';
import { Status, type CommonOptions, type OptionSpec } from './command';
import { loadPlans, stackLabel } from './sources';
import { mergeCatalogs, parseCatalog } from '../analysis/catalogs/parse';

export interface QuestionOptions {
  readonly context?: string[];
  readonly without?: string[];
  readonly catalog?: string[];
}

export const QUESTION_OPTIONS: readonly OptionSpec[] = [
  { flags: '--context <key=value>', description: 'a condition key that the request carries', repeatable: true },
  { flags: '--without <key>', description: 'a condition key that the request lacks', repeatable: true },
  {
    flags: '--catalog <file>',
    description: 'roles as gcloud or az exports them, to look inside predefined ones',
    repeatable: true,
  },
];

export const WHO_HELP = "a profile, a member, another identity, a principal's id, or * for anyone";
export const VERB_HELP = "a verb such as read or invoke, or a cloud's own action";
export const RESOURCE_HELP = "a resource, a group, a profile, RESOURCE/CHILD, or a cloud's own id";

export const STATUS_OF = { yes: Status.YES, no: Status.NO, depends: Status.DEPENDS } satisfies Record<Verdict, number>;

export interface Question {
  readonly who?: string;
  readonly verb?: string;
  readonly resource?: string;
}

/** Where an answer holds. */
export interface Asked {
  readonly stack: string;
  readonly platform: PlatformName;
}

/** The answers to a question, and what they were read from. */
export interface Answers<T> {
  readonly answers: (Asked & T)[];
  readonly caveat: string;
  /** False for templates alone, of which nothing is declared. */
  readonly hasDeclaration: boolean;
}

/** Puts a question to each Deployment of the stacks that have its names, on the clouds whose words it uses. */
export function ask<T extends object>(
  question: Question,
  options: QuestionOptions & CommonOptions,
  answer: (evaluator: Evaluator, context: RequestContext) => T,
): Answers<T> {
  const context = contextOf(options);
  const catalog = catalogOf(options);
  const all = loadPlans(options).map((plan) => new Evaluator(deploymentOf(plan), { catalog }));
  const evaluators = narrowed(all, question);
  const plans = evaluators.map(({ plan }) => plan);
  const reporter = new Reporter();
  const answers = evaluators.flatMap((evaluator) => {
    const { plan } = evaluator;
    options.progress?.(`Asking ${stackLabel(plan)} on ${PLATFORM_TITLES[plan.platform]}`);
    const found = reporter.attempt(() => answer(evaluator, context));
    return found ? [{ stack: stackLabel(plan), platform: plan.platform, ...found }] : [];
  });
  if (!reporter.hasErrors) {
    const deployments = evaluators.map(({ deployment }) => deployment);
    return { answers, caveat: caveatOf(deployments), hasDeclaration: deployments.some((one) => !one.declaresNothing) };
  }
  const [answered] = answers;
  const stack = plans.some((plan) => stackLabel(plan) !== answered?.stack) ? ` --stack ${answered?.stack}` : '';
  const hint = answered
    ? `With --platform ${answered.platform}${stack} the question has an answer.`
    : orderHint(question, plans);
  throw new PermissionsError(
    acrossClouds(reporter.diagnostics).map((found) => ({ ...found, fix: [found.fix, hint].filter(Boolean).join(' ') })),
  );
}

/** For a question whose verb stands in the place of a name. */
function orderHint({ who, verb, resource }: Question, plans: readonly Plan[]): string | undefined {
  const isVerb = (word = ''): boolean =>
    plans.some((plan) => Object.values(plan.resourceTypes).some(({ verbs }) => Object.hasOwn(verbs, word)));
  if (verb === undefined || isVerb(verb) || ![who, resource].some(isVerb)) return undefined;
  return `The order is ${who === undefined ? '' : 'PROFILE '}VERB RESOURCE.`;
}

const ON_CLOUD = new RegExp(` on (${Object.values(PLATFORM_TITLES).join('|')})$`);

/** One typing error is one error, however many clouds were asked. */
function acrossClouds(errors: readonly Diagnostic[]): Diagnostic[] {
  return [...groupBy(errors, ({ message }) => message.replace(ON_CLOUD, ''))].map(([fault, same]) => {
    const clouds = same.flatMap(({ message }) => ON_CLOUD.exec(message)?.[1] ?? []);
    return clouds.length < 2 ? same[0] : { ...same[0], message: `${fault} on ${listed(clouds, Infinity, 'or')}` };
  });
}

/** The cloud that an action or an id belongs to, where its shape tells. */
function cloudOf({ verb = '', resource = '' }: Question): PlatformName | undefined {
  if (/^[\w-]+:/.test(verb) || resource.startsWith('arn:')) return 'aws';
  if (/^[\w-]+(\.[\w-]+){2,}$|^[\w-]+\.googleapis\.com\//.test(verb)) return 'gcp';
  if (/^\w+(\.\w+)+\//.test(verb) || /^\/subscriptions\//i.test(resource)) return 'azure';
  return /^projects\/[^/]+\/\w+\//.test(resource) ? 'gcp' : undefined;
}

/** Each test is dropped if nothing passes it, so that the evaluator says what is unknown and suggests a name. */
function narrowed(evaluators: Evaluator[], question: Question): Evaluator[] {
  const { who, resource } = question;
  const named = (list: readonly { name: string }[], name?: string): boolean => list.some((item) => item.name === name);
  const parent = resource?.split('/')[0];
  const attempt = (test: () => boolean): boolean => new Reporter().attempt(test) ?? false;
  const tests: ((evaluator: Evaluator) => boolean)[] = [
    ({ plan }) => named(plan.profiles, who) || named(plan.members, who),
    ({ plan }) =>
      named(plan.resources, parent) || named(plan.profiles, parent) || Object.hasOwn(plan.groups, parent ?? ''),
    // What no stack declares is in the Deployment of each. It is asked of the one with which it is reported.
    ({ model }) =>
      attempt(
        () =>
          resource !== undefined &&
          model.subjects.resolve(resource).scopes.some((scope) => !model.owners.isElsewhere(scope)),
      ),
    ({ model }) =>
      attempt(() => who !== undefined && model.actors.find(who)?.elsewhere !== true && !!model.actors.find(who)),
  ];
  let stacks = [...groupBy(evaluators, ({ plan }) => stackLabel(plan)).values()];
  for (const test of tests) {
    const passed = stacks.length === 1 ? stacks : stacks.filter((stack) => stack.some(test));
    if (passed.length > 0) stacks = passed;
  }
  const cloud = cloudOf(question);
  const ofCloud = stacks.flat().filter(({ plan }) => plan.platform === cloud);
  return ofCloud.length > 0 ? ofCloud : stacks.flat();
}

/** A key that is given twice has both values. */
function contextOf({ context = [], without = [] }: QuestionOptions): RequestContext {
  const refuse = (message: string, fix: string): never => {
    throw PermissionsError.of({ code: 'usage', message, fix });
  };
  const pairs = context.map(
    (given) =>
      /^([^=]+)=(.*)$/s.exec(given) ??
      refuse(`--context cannot be ${quote(given)}`, 'Give key=value, such as aws:SourceVpc=vpc-1.'),
  );
  const byKey = Object.fromEntries(groupBy(pairs, ([, key]) => key));
  const both = without.find((key) => Object.hasOwn(byKey, key));
  if (both) refuse(`the key ${quote(both)} is given to --context and to --without`, 'Leave one out.');
  return {
    ...mapValues(byKey, (given) => (given.length === 1 ? given[0][2] : given.map(([, , value]) => value))),
    ...Object.fromEntries(without.map((key) => [key, null])),
  };
}

/** What the files of `--catalog` hold. */
export function catalogOf({
  catalog = [],
  cwd,
}: Pick<QuestionOptions, 'catalog'> & CommonOptions): Catalog | undefined {
  if (catalog.length === 0) return undefined;
  const files = catalog.map((path) => readTextFile(path, { cwd, maxBytes: FILE_LIMITS.generatedBytes }));
  return mergeCatalogs(files.map(({ text, name }) => parseCatalog(text, name)));
}

/** `AWS`, or `shop on AWS` where several stacks answered. */
export function titleOf({ stack, platform }: Asked, all: readonly Asked[]): string {
  return all.every((other) => other.stack === stack)
    ? PLATFORM_TITLES[platform]
    : `${stack} on ${PLATFORM_TITLES[platform]}`;
}
