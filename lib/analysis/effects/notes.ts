import { quote } from '../../model/basics/diagnostics';
import { ableTo } from '../escalation/edge';
import { and, conditionsOf } from '../matching/truth';
import type { Actor } from '../policies/actors';
import type { KnownKeys } from '../policies/clause';
import type { Model } from '../policies/model';
import type { Principal } from '../policies/principal';
import type { Question } from '../questions/subjects';
import type { Reason } from '../types';
import type { UseQuestion } from './use';
import { usesOf } from './uses';

/** Questions about the other actions that have this verb's effect. With `principals`, only actions they may have. */
export function effectQuestions(
  model: Model,
  { verb, scope, resource }: Question,
  principals?: readonly Principal[],
): UseQuestion[] {
  const child = resource.slice(scope.name.length + 1) || undefined;
  return usesOf(model)
    .giving(scope.type, verb)
    .filter((use) => !principals || use.concerns(principals))
    .flatMap((use) => use.questionsOn(scope, child));
}

/** Notes for a "no" that name each other action with the verb's effect, so that the "no" does not mislead. */
export function effectNotes(model: Model, actor: Actor, question: Question, given?: KnownKeys): Reason[] {
  const { actors } = model;
  const principals = [...actors.principalsOf(actor), actors.everyone];
  const notes = new Map<string, Reason>();
  for (const { use, verb: action, resource, requests, provided } of effectQuestions(model, question, principals)) {
    const truth = and(actors.can(actor, requests, given), provided);
    if (truth === false || notes.get(action)?.certain) continue;
    const open = conditionsOf(provided).map((condition) => `, depending on ${condition}`);
    const text = `but ${ableTo(actor.name, truth)} use ${action} on ${quote(resource)}, which a guardrail counts as ${quote(question.verb)}: ${use.entry.why}${open.join('')}`;
    if (truth === true || !notes.has(action))
      notes.set(action, { kind: 'note', text, certain: truth === true, origins: [] });
  }
  return [...notes.values()];
}
