// The identities, resources and actions that the properties of an unread resource mention.
import { getOrCreate, unique } from '../../../model/basics/collections';
import { inAnyPartition } from '../../aws/arns';
import { parsed, readStatement } from '../../aws/policy-document';
import type { Confinement } from '../../aws/policy-writers';
import { holdsAnyText, isAnyText } from '../../aws/unknowns';
import type { Resource } from '../evaluate/resource';
import { Choice, fromJson, isFields, isList, type Value, writtenOut } from '../evaluate/values';
import { isIdentity } from './identities';
import type { Inventory } from './inventory';

const WORD = /(?:⟦[^⟦⟧]+⟧|[\w.+=@-])+/g;
const ARN = /\barn:[^\s"',]+/g;
const IDENTITY_ARN = /^arn:[^:]*:iam::[^:]*:(role|user)\/[^*?]+$/;

/** Keys whose value says who gets access. */
const PRINCIPAL_KEY = /Principal|Grantee|Account(Id)?s?$|Role(Arn|Name)?s?$|User(Arn|Name)?s?$/i;
/** Keys whose value says what the access is to. */
const TARGET_KEY = /(Bucket|Queue|Table|Resource|Secret|Topic|Function|Repository|Key|Target)(Arn|Name|Url|Id)?s?$/i;
/** Keys that name the role which the resource itself acts as. */
const OWN_ROLE_KEY = /^(Execution|Service|Iam|Task|Job|Administration|DataAccess)Role(Arn|Name)?$/i;

/** What one resource mentions. `*` in a list is anything. */
export interface Mentioned {
  readonly principals: string[];
  readonly targets: string[];
  readonly actions: string[];
}

/** Finds the resources of the templates in texts, by ARN, URL or name. */
export class Mentions {
  private index?: Map<string, Resource[]>;

  public constructor(private readonly inventory: Inventory) {}

  /** What the properties of `resource` mention, but for those in `ignored`. */
  public of(resource: Resource, ignored: readonly string[] = []): Mentioned {
    const names = Object.keys(resource.written).filter((name) => !ignored.includes(name));
    const found = this.in(resource, Object.fromEntries(names.map((name) => [name, resource.property(name)])));
    // A macro may add any property.
    return resource.hasHiddenProperties ? { principals: ['*'], targets: ['*'], actions: ['*'] } : found;
  }

  /** What a part of `resource` mentions. */
  public in(resource: Resource, part: Value): Mentioned {
    const found: Mentioned = { principals: [], targets: [], actions: [] };
    const visit = (value: Value, key: string): void =>
      resource.stack.budget.deeper(() => {
        const json = typeof value === 'string' ? parsed(value) : value;
        if (json !== value) visit(fromJson(json), key);
        else if (typeof value === 'string') this.inText(value, key, resource, found);
        else if (value instanceof Choice) value.alternatives.forEach((one) => visit(one.value, key));
        else if (isList(value)) value.forEach((item) => visit(item, key));
        else if (isFields(value) && 'Effect' in value) inStatement(value, found);
        else if (isFields(value))
          for (const [name, held] of Object.entries(value)) visit(held, /Principal|Grantee/i.test(key) ? key : name);
      });
    visit(part, '');
    return found;
  }

  private inText(text: string, key: string, source: Resource, found: Mentioned): void {
    if (OWN_ROLE_KEY.test(key) || key === 'Description') return;
    const words = [text, ...(text.match(WORD) ?? [])].flatMap((word) => [word, word.replace(/\.s3[.-].*/, '')]);
    const arns = (text.match(ARN) ?? []).map(inAnyPartition);
    const named = [...words, ...arns].flatMap((word) => this.named(word)).filter((one) => one !== source);
    for (const one of named) {
      if (!isIdentity(one)) found.targets.push(one.arn);
      else found.principals.push(one.known?.kind === 'group' ? '*' : one.arn);
    }
    for (const arn of arns) {
      if (/^arn:[^:]*:iam::aws:policy\//.test(arn)) found.actions.push('*');
      else if (!/^arn:[^:]*:(iam|sts):/.test(arn)) found.targets.push(arn);
      else if (!arn.includes(':policy/'))
        found.principals.push(IDENTITY_ARN.test(arn) && !holdsAnyText(arn) ? arn : '*');
    }
    // A name with a wildcard, such as `data*`, is more than the resource that is called `data`.
    if (arns.length === 0 && named.length > 0 && /^[^/]*[*?]/.test(text)) found.targets.push('*');
    if (named.length > 0 || arns.length > 0) return;
    // Something that is not in the templates, or is not known.
    if (PRINCIPAL_KEY.test(key) && !/Type$/.test(key)) found.principals.push('*');
    else if (TARGET_KEY.test(key) && (isAnyText(text) || text === '*')) found.targets.push('*');
    else if (/Polic|Statement/i.test(key) && holdsAnyText(text) && !/Name$/.test(key))
      [found.principals, found.actions].forEach((list) => list.push('*'));
  }

  private named(word: string): Resource[] {
    if (!this.index) {
      this.index = new Map();
      for (const resource of this.inventory.resources.filter(({ known }) => known && known.kind !== 'stack'))
        for (const text of new Set([resource.physicalName, resource.arn]))
          getOrCreate(this.index, text, () => []).push(resource);
    }
    return this.index.get(word) ?? [];
  }
}

function inStatement(written: Value, found: Mentioned): void {
  for (const { value } of writtenOut(written) ?? [{ value: undefined }]) {
    const { statements, unread } = readStatement(value, undefined);
    if (unread.length > 0) for (const list of Object.values(found)) list.push('*');
    for (const { statement } of statements.filter((one) => one.statement.Effect === 'Allow')) {
      const { Action = ['*'], Principal, NotPrincipal, Resource: resources = [], NotResource } = statement;
      const principals = NotPrincipal ? ['*'] : Object.values(Principal ?? {}).flat();
      const onItsHolder = principals.length > 0;
      for (const action of Action) found.actions.push(action);
      for (const one of principals)
        found.principals.push(IDENTITY_ARN.test(one) && !holdsAnyText(one) ? inAnyPartition(one) : '*');
      // In a resource policy `*` is the resource that holds the policy, which another property names.
      for (const one of NotResource ? ['*'] : resources)
        if (one !== '*' || !onItsHolder) found.targets.push(inAnyPartition(one));
    }
  }
}

/** Limits an unread entry to what is mentioned. A list that is empty or holds `*` is no limit. */
export function confinedTo({ principals, targets, actions }: Partial<Mentioned>): Confinement {
  const lists = Object.entries({ principals, targets, actions }).filter(
    ([, list]) => list?.length && !list.includes('*'),
  );
  return Object.fromEntries(lists.map(([key, list]) => [key, unique(list as string[])]));
}

/**
 * What an unread resource may affect. A role that is mentioned with no resource may gain permissions, or trust others.
 */
export function doubtsOf(mentioned: Mentioned): Confinement[] {
  const confined = confinedTo(mentioned);
  const roles = confined.principals?.filter((arn) => arn.includes(':role/')) ?? [];
  const mayTrust = mentioned.targets.length === 0 && roles.length > 0 && !confined.actions;
  return mayTrust ? [confined, { targets: roles, actions: ['sts:*'] }] : [confined];
}
