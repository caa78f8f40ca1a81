// The rules of `Guardrails` constructs, as synthesis records them in a manifest.
import { isRecord, unique } from '../../model/basics/collections';
import { Declarations } from '../../model/declarations/declarations';
import { PermissionsError, Reporter } from '../../model/basics/diagnostics';
import { rulesIn, type GuardrailRules } from '../../model/declarations/guardrail-rules';
import { libraries } from '../../model/on-demand';

/** The rules are validated like those of a stack file, since the manifest may have been edited. */
export function recordedRules(records: readonly unknown[]): GuardrailRules[] {
  return unique(records).map((text) => {
    const rules = new Reporter().attempt(() => checked(String(text)));
    if (rules) return rules;
    const message = "the guardrails in the app's manifest are damaged";
    throw PermissionsError.of({ code: 'invalid-template', message, fix: 'Synthesize the app again.' });
  });
}

function checked(text: string): GuardrailRules | undefined {
  let rules: GuardrailRules;
  try {
    rules = JSON.parse(text) as GuardrailRules;
  } catch {
    return undefined;
  }
  if (!isRecord(rules) || !Array.isArray(rules.guardrails) || !rules.guardrails.every(isRecord)) return undefined;
  const { within, groups, acknowledgements } = rules;
  const guardrails = rules.guardrails.map(({ place: _place, ...guardrail }) => guardrail);
  const declarations = new Declarations();
  const { addFragment } = libraries.fragment();
  addFragment(declarations, {
    data: { guardrails, groups, acknowledgements },
    locate: ([section, at]) => (section === 'guardrails' && rules.guardrails[Number(at)]?.place) || {},
  });
  return { ...(rulesIn(declarations) as GuardrailRules), within: String(within ?? '') };
}
