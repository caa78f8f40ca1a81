import { Reporter, type Diagnostic } from '../../model/basics/diagnostics';
import type { LoadedPlan } from './loaded-plan';
import { onDemand } from '../on-demand';

/**
 * Adds, as warnings, the errors that a stack with a manager would have once it is split into its setup and live parts.
 * They would otherwise show only when it is about to be shipped.
 */
export function withSplitProblems(loaded: LoadedPlan): LoadedPlan {
  const { plan, declarations } = loaded;
  const isManaged = plan.profiles.some(({ management }) => management);
  if (!declarations || plan.part !== 'all' || !isManaged || !plan.resources.some((one) => one.lifecycle === 'live'))
    return loaded;
  const reporter = new Reporter();
  const { compile } = onDemand.compiler();
  reporter.attempt(() => compile(declarations, plan.platform, { part: 'setup' }));
  if (!reporter.hasErrors) return loaded;
  const problems = reporter.diagnostics.map((found): Diagnostic => ({
    ...found,
    severity: 'warning',
    message: `with --part setup or live, ${found.message}`,
  }));
  return { ...loaded, plan: { ...plan, diagnostics: [...plan.diagnostics, ...problems] } };
}
