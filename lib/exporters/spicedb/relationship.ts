import { sortedUnique } from '../../model/basics/collections';
import { mapPlaceholders } from '../../model/plan/deferred';
import { DEPENDS, hexDigest } from './names';

/** These two keep a caveat's context below the 25,000 bytes that SpiceDB stores by default. */
const MAX_CONDITIONS = 16;
const MAX_CONDITION_LENGTH = 240;

export interface ObjectReference {
  readonly objectType: string;
  readonly objectId: string;
}

export interface Subject {
  readonly object: ObjectReference;
  readonly optionalRelation?: string;
}

export interface Caveat {
  readonly caveatName: string;
  /** What an answer depends on, each under a short key of its own. */
  readonly context: { readonly conditions: Readonly<Record<string, string>> };
}

/** A relationship as SpiceDB's HTTP API takes it. */
export interface Relationship {
  readonly resource: ObjectReference;
  readonly relation: string;
  readonly subject: Subject;
  readonly optionalCaveat?: Caveat;
}

/** The caveat for an answer of "depends". It has at least one condition, or it would always hold. */
export function dependsOn(conditions: readonly string[]): Caveat {
  const texts = sortedUnique(conditions.length > 0 ? conditions : ['the request']);
  const rest = texts.splice(MAX_CONDITIONS - 1);
  if (rest.length > 0) texts.push(rest.join('; '));
  const entries = texts.map((text) => [hexDigest(text).slice(0, 16), shown(text)]);
  return { caveatName: DEPENDS, context: { conditions: Object.fromEntries(entries) } };
}

function shown(text: string): string {
  const characters = [...mapPlaceholders(text, (name) => `<${name}>`)];
  const cut = characters.length > MAX_CONDITION_LENGTH;
  return cut ? `${characters.slice(0, MAX_CONDITION_LENGTH - 3).join('')}...` : characters.join('');
}

/** One line of printable ASCII, as `zed` and SpiceDB's validation files write a relationship. */
export function formatRelationship({ resource, relation, subject, optionalCaveat }: Relationship): string {
  const object = ({ objectType, objectId }: ObjectReference): string => `${objectType}:${objectId}`;
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return [
    `${object(resource)}#${relation}@${object(subject.object)}`,
    subject.optionalRelation && `#${subject.optionalRelation}`,
    optionalCaveat &&
      `[${optionalCaveat.caveatName}:${JSON.stringify(optionalCaveat.context).replace(/[^ -~]/g, escape)}]`,
  ].join('');
}
