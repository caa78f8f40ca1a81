import { resolve } from 'node:path';
import { readSource } from '../../files/sources';
import { unique } from '../../model/basics/collections';
import { PermissionsError, quote, quoteList } from '../../model/basics/diagnostics';
import type { Plan } from '../../model/plan/plan';
import { declarationsOf, type LoadedPlan, loadDeclaredPlans, type SourceOptions, stackLabel } from './';
import { onDemand } from '../on-demand';

/** The Plan of the one stack on the one cloud that a template is for. */
export function loadOnePlan(options: SourceOptions): LoadedPlan {
  const plans = loadDeclaredPlans(options);
  const choices = { platform: unique(plans.map((plan) => plan.platform)), stack: unique(plans.map(stackLabel)) };
  for (const [option, names] of Object.entries(choices)) {
    if (names.length === 1) continue;
    const message = `a template is for one ${option}, and the source has ${quoteList(names)}`;
    throw PermissionsError.of({ code: 'usage', message, fix: `Choose one, as with --${option} ${names[0]}.` });
  }
  return plans[0];
}

/** `plan` compiled again, with inputs in the place of the customer's values. */
export function loadReusable({ stack, platform, part }: Plan, options: SourceOptions): Plan {
  const cwd = resolve(options.cwd);
  const declarations = declarationsOf(readSource(options.from ?? [], cwd), cwd, options.env);
  if (declarations.settings.get('name')?.value !== stack || !declarations.platforms.has(platform)) {
    throw PermissionsError.of({
      code: 'usage',
      message: `--reusable needs the stack file of ${quote(stack)}, since a Plan has one customer's values all through it`,
      fix: 'Name the stack file with --from.',
    });
  }
  const { compile } = onDemand.compiler();
  return compile(declarations, platform, { part, reusable: true });
}
