import type { Acknowledgement, Guardrail } from './access-model';
import type { Declarations } from './declarations';
import type { Place } from '../basics/diagnostics';

/**
 * Guardrails, groups and acknowledgements that are declared without a stack. Their names refer to what templates
 * contain.
 */
export interface GuardrailRules {
  readonly guardrails: (Guardrail & { readonly place?: Place })[];
  readonly groups: Readonly<Record<string, string[]>>;
  readonly acknowledgements: Acknowledgement[];
  /** The construct path under which names are looked up first, before its ancestors are tried. @default - none */
  readonly within?: string;
}

/** The key under which an app's manifest holds the rules of each `Guardrails` construct, as JSON. */
export const RULES_KEY = 'alien-permissions:guardrails';

/** The rules, or undefined if the declarations are a whole stack. Throws if the rules have errors. */
export function rulesIn(declarations: Declarations): GuardrailRules | undefined {
  const { platforms, resources, profiles, members, guardrails, groups, acknowledgements, reporter } = declarations;
  if ([platforms, resources, profiles, members].some((section) => section.names().length > 0)) return undefined;
  reporter.throwIfErrors();
  return {
    guardrails: guardrails.all().map(({ value, place }) => ({ ...value, place })),
    groups: Object.fromEntries(groups.all().map(({ name, value }) => [name, value])),
    acknowledgements,
  };
}
