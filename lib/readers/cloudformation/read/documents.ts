// Policy documents in which some parts rest on a condition that cannot be decided.
import { getOrCreate } from '../../../model/basics/collections';
import { type ReadPolicy, readPolicyDocument, readStatement } from '../../aws/policy-document';
import { allOf } from '../../aws/unknowns';
import {
  ALWAYS,
  type Alternative,
  type Fields,
  holdsChoice,
  inWords,
  isFields,
  itemsAt,
  itemsOf,
  type Value,
  type When,
  writtenOut,
  alternativesOf,
} from '../evaluate/values';

const TOO_MANY: ReadPolicy = { statements: [], unread: [{ reason: 'rests on too many conditions to write out' }] };

/** A document's statements, assuming `given`. Each statement's `onlyIf` has the further conditions that it needs. */
export function readDocument(document: Value, given: When = ALWAYS): ReadPolicy {
  if (!holdsChoice(document) || !isFields(document)) return readPolicyDocument(document);
  if (document.Statement === undefined) return readPolicyDocument(document);
  const parts = alternativesOf(document.Version, given).flatMap((version) =>
    itemsOf(document.Statement, version.when)
      .flatMap(splitStatement)
      .flatMap(
        ({ when, value }) =>
          writtenOut(value, when)?.map((one) =>
            onlyWhen(one.when.slice(given.length), readStatement(one.value, version.value)),
          ) ?? [TOO_MANY],
      ),
  );
  return { statements: parts.flatMap((part) => part.statements), unread: parts.flatMap((part) => part.unread) };
}

function onlyWhen(when: When, { statements, unread }: ReadPolicy): ReadPolicy {
  if (when.length === 0) return { statements, unread };
  return { statements: statements.map((one) => ({ ...one, onlyIf: allOf(inWords(when), one.onlyIf) })), unread };
}

/**
 * Splits a statement by the conditions of its actions, resources and principals.
 *
 * An action that is always in the statement then stays certain, even if another action is under an `Fn::If`.
 */
function splitStatement(statement: Alternative): Alternative[] {
  const byList =
    (key: string) =>
    (one: Alternative): Alternative[] =>
      splitAt(
        one,
        key,
        (fields) => itemsOf(fields[key], one.when).map((item) => ({ ...item, kind: '' })),
        (items) => items.map(({ value }) => value),
      );
  const byPrincipal = (one: Alternative): Alternative[] =>
    splitAt(
      one,
      'Principal',
      (fields) => principalsOf(fields.Principal, one.when),
      (items) => {
        const kinds = new Map<string, Value[]>();
        for (const { kind, value } of items) getOrCreate(kinds, kind, () => []).push(value);
        return Object.fromEntries(kinds);
      },
    );
  return [statement].flatMap(byList('Action')).flatMap(byList('Resource')).flatMap(byPrincipal);
}

type Item = Alternative & { readonly kind: string };

function principalsOf(principal: Value, given: When): Item[] {
  return itemsOf(principal, given).flatMap(({ when, value }) =>
    isFields(value)
      ? Object.keys(value).flatMap((kind) => itemsAt(value, [kind], when).map((item) => ({ ...item, kind })))
      : [{ when, value, kind: 'AWS' }],
  );
}

function splitAt(
  statement: Alternative,
  key: string,
  list: (fields: Fields) => Item[],
  gather: (items: Item[]) => Value,
): Alternative[] {
  const fields = statement.value;
  // If the statement has both `Action` and `NotAction`, for example, an Fn::If chooses between them. Do not split it.
  if (!isFields(fields) || !holdsChoice(fields[key]) || fields[`Not${key}`] !== undefined) return [statement];
  const groups = new Map<string | undefined, Item[]>();
  for (const item of list(fields)) getOrCreate(groups, inWords(item.when), () => []).push(item);
  return [...groups.values()].map((items) => ({ when: items[0].when, value: { ...fields, [key]: gather(items) } }));
}
