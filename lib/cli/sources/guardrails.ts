// Guardrails that are declared beside templates, and not in a stack.
import { withRules } from '../../analysis/questions/guardrail-rules';
import type { Source } from '../../files/sources';
import { asList } from '../../model/basics/collections';
import { rulesIn, type GuardrailRules } from '../../model/declarations/guardrail-rules';
import type { HostedPlan } from '../../model/deployment/deployment';
import { deploymentOf } from '../../readers/plan';
import { withoutLiveParts } from '../../readers/plan/app-stacks';
import { onDemand } from '../on-demand';
import type { TemplateSource } from './templates';

/** The rules of the files that `--from` named, of those found in a folder, and of the apps' `Guardrails` constructs. */
export function rulesBeside(source: Source, named: GuardrailRules | undefined, cwd: string): GuardrailRules[] {
  const { ruleFiles: stackFiles, plans, apps } = source;
  const found =
    stackFiles.length > 0 ? rulesIn(onDemand.declarations().readDeclarations({ stackFiles }, cwd)) : undefined;
  // A stack of the app may include a file that lies beside the app. Its guardrails are then in the Plan already.
  const planned = new Set(plans.flatMap(({ guardrails }) => guardrails.map(({ id }) => id)));
  const others = found && { ...found, guardrails: found.guardrails.filter(({ id }) => !planned.has(id)) };
  return [...asList(named), ...asList(others), ...apps.flatMap(({ output }) => output.rules())];
}

/** Maps each Plan to a copy with the rules and with what the templates deploy. Empty if there are no rules. */
export function withGuardrails(
  all: readonly HostedPlan[],
  rules: readonly GuardrailRules[],
  templates: TemplateSource,
): Map<HostedPlan, HostedPlan> {
  if (rules.length === 0) return new Map();
  const plans = withoutLiveParts(all);
  const deployed = plans.map((plan) => templates.deployed(plan));
  const guarded = withRules(deployed, rules, (plan) => deploymentOf(plan));
  return new Map(plans.map((plan, at) => [plan, guarded[at]]));
}
