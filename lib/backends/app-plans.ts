// What synthesis does with an app's Plans, in either framework.
import type { GuardrailRules } from '../model/declarations/guardrail-rules';
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import type { IConstruct } from 'constructs';
import { REFUSED_SUFFIX } from '../model/deployment/app-output';
import { sortBy } from '../model/basics/collections';
import { linksFileOf, type HostedPlan, type TemplateLinks } from '../model/deployment/deployment';
import { PLAN_FORMAT_VERSION, type Plan, type PlanFile } from '../model/plan/plan';
import type { Backend, Guard, HostedStack } from './backend';
import { isAttached, sharedOn } from './construct-tree';

/** An `alien.Stack` of an app, as synthesis sees it. */
export interface RegisteredStack extends HostedStack {
  readonly scope: IConstruct;
  readonly backend: Pick<Backend, 'host' | 'addressOf' | 'valuesInUse'>;
}

export function register(stack: RegisteredStack): void {
  sharedOn<RegisteredStack[]>(stack.scope.node.root, 'stacks', () => []).push(stack);
}

/** Our stacks below a construct, in an order that does not depend on which was made first. */
export function stacksIn(holder: IConstruct): RegisteredStack[] {
  const all = sharedOn<RegisteredStack[]>(holder.node.root, 'stacks', () => []);
  const inside = all.filter(({ scope }) => scope.node.scopes.includes(holder) && isAttached(scope));
  return sortBy(inside, ({ scope }) => `${scope.node.id} ${scope.node.path}`);
}

export function registerGuard(guard: Guard): void {
  sharedOn<Guard[]>(guard.scope.node.root, 'guards', () => []).push(guard);
}

/** The `Guardrails` constructs below a construct. */
export function guardsIn(holder: IConstruct): Guard[] {
  const all = sharedOn<Guard[]>(holder.node.root, 'guards', () => []);
  return all.filter(({ scope }) => scope.node.scopes.includes(holder) && isAttached(scope));
}

export function rulesBelow(holder: IConstruct): GuardrailRules[] {
  return guardsIn(holder).map(({ rules }) => rules);
}

/**
 * Adds to a Plan the address of each profile and resource in its template, and the expression behind each placeholder.
 * `expressionOf` gives the expression of a token, and the template in which that expression is valid.
 */
export function withLinks(
  { backend, inputs }: RegisteredStack,
  plan: Plan,
  expressionOf: (token: string) => TemplateLinks['values'][string],
): HostedPlan {
  const addresses = (kind: 'profile' | 'resource', all: readonly { name: string }[]): Record<string, string> =>
    Object.fromEntries(
      all.flatMap(({ name }) => [backend.addressOf({ kind, name })].flatMap((one) => (one ? [[name, one]] : []))),
    );
  const values = sortBy(new Map([...inputs(), ...backend.valuesInUse()]), ([name]) => name).flatMap(([name, token]) => {
    try {
      return [[name, expressionOf(token)]];
    } catch {
      // The framework may be unable to resolve a token that no template uses. Its value then stays unknown.
      return [];
    }
  });
  const links: TemplateLinks = {
    template: backend.host.node.path,
    profiles: addresses('profile', plan.profiles),
    resources: addresses('resource', plan.resources),
    values: Object.fromEntries(values),
  };
  return { ...plan, links };
}

/**
 * Writes a Plan file and its links file. The links go first, since a Plan file without them would be read as a bare
 * declaration, ignoring the template.
 */
export function writePlans(file: string, plans: readonly HostedPlan[]): void {
  const content: PlanFile = {
    formatVersion: PLAN_FORMAT_VERSION,
    plans: plans.map(({ links: _links, ...plan }) => plan),
  };
  for (const [path, data] of [
    [linksFileOf(file), plans.map(({ links }) => links)],
    [file, content],
  ] as const) {
    const unfinished = `${path}.${process.pid}.tmp`;
    writeFileSync(unfinished, `${JSON.stringify(data, undefined, 2)}\n`);
    renameSync(unfinished, path);
  }
}

/** Runs a check of templates that are already on disk. If it throws, they are renamed so that no tool deploys them. */
export function refuseTemplatesUnless(check: () => void, files: readonly string[]): void {
  for (const file of files) rmSync(file + REFUSED_SUFFIX, { force: true });
  try {
    check();
  } catch (error) {
    for (const file of files.filter((one) => existsSync(one))) renameSync(file, file + REFUSED_SUFFIX);
    throw error;
  }
}
