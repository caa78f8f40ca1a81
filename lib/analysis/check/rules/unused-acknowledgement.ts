import type { Acknowledgement } from '../../../model/declarations/access-model';
import { canonicalJson } from '../../../model/basics/collections';
import { quote } from '../../../model/basics/diagnostics';
import { closest } from '../../../model/basics/suggest';
import { brokenGuardrail } from './broken-guardrail';
import type { Found, Rule } from '../rule';

/** Warnings that arise only while a template is made or once a stack is split, so that a Plan may lack them. */
const OF_SYNTHESIS = ['image-in-other-region', 'no-tls-policy', 'provider-setting', 'trust-in-live-part'];

/** It judges a whole stack, once the other rules have run on each of its clouds. */
export const unusedAcknowledgement: Omit<Rule, 'check'> = {
  id: 'unused-acknowledgement',
  severity: 'warning',
  summary: 'An acknowledgement matches no finding. Left in place, it could hide a later one.',
};

/** What to say of acknowledgements that matched nothing. `ids` are those of all rules, `seen` those that were found. */
export function unusedAcknowledgements(
  unused: readonly Acknowledgement[],
  ids: readonly string[],
  seen: ReadonlySet<string>,
): Found[] {
  return unused
    .filter(({ id }) => !OF_SYNTHESIS.includes(id))
    .map(({ id, reason: _reason, ...subject }) => {
      const narrowed = Object.entries(subject).map(([key, name]) => `${key} ${quote(name)}`);
      const what = `the acknowledgement of ${quote(id)}${narrowed.length > 0 ? ` for ${narrowed.join(' and ')}` : ''}`;
      const key = canonicalJson({ id, ...subject });
      if (id === brokenGuardrail.id) {
        const fix = 'Remove it. To allow the access, change the guardrail.';
        return { message: `${what} has no effect, since a broken guardrail cannot be accepted`, fix, key };
      }
      const meant = ids.includes(id) || seen.has(id) ? undefined : closest(id, [...ids, ...seen]);
      const fix = meant
        ? `Did you mean ${quote(meant)}?`
        : seen.has(id)
          ? 'Compare it with the findings of that id, or remove it.'
          : 'Remove it.';
      return { message: `${what} matches no finding`, fix, key };
    });
}
