// Managed identities, the resources that run as them, and their federated credentials.
import { isRecord, unique } from '../../../model/basics/collections';
import { isDeferred } from '../../../model/plan/deferred';
import { parseId } from '../../azure/ids';
import { principalOf } from '../deployments/references';
import type { Resource } from '../deployments/resource';
import { choicesOf } from '../expressions/access';
import { allOf, asText, type Possible } from '../expressions/values';
import type { Inventory } from './inventory';

/** The condition under which a resource has a system-assigned identity. Undefined if it has none. */
export function systemIdentityOf(resource: Resource, inventory: Inventory): { onlyIf?: string } | undefined {
  const types = choicesOf(inventory.unknowns, resource.get('identity', 'type'));
  const having = types.filter(({ value }) => /systemassigned|⟦/i.test(asText(value)));
  if (having.length === 0) return undefined;
  const isSure = having.length === types.length && having.every(({ value }) => /systemassigned/i.test(asText(value)));
  return isSure ? {} : { onlyIf: 'whether it has a system-assigned identity' };
}

/** The principals of all the identities that a resource may have. */
export function identitiesOf(resource: Resource, inventory: Inventory): string[] {
  const { unknowns } = inventory;
  const assigned = choicesOf(unknowns, resource.get('identity', 'userAssignedIdentities')).flatMap(({ value }) => {
    if (isRecord(value)) return Object.keys(value);
    return typeof value === 'string' && isDeferred(value) ? [unknowns.of('key', [value])] : [];
  });
  const listed = inventory.items(resource.get('identity', 'identityIds')).map(({ value }) => value);
  const ids = [...assigned, ...listed].flatMap((id) => inventory.texts(id)).map(({ value }) => value);
  if (systemIdentityOf(resource, inventory)) ids.unshift(resource.id);
  return unique(ids.map((id) => principalOf(unknowns, id)));
}

export function readFederatedCredential(resource: Resource, inventory: Inventory): void {
  const principal = principalOf(inventory.unknowns, parseId(resource.id).topId ?? resource.id);
  const texts = (key: string): Possible<string>[] => inventory.texts(resource.get('properties', key));
  const audiences = inventory.items(resource.get('properties', 'audiences'));
  const subjects = texts('subject');
  if (subjects.length === 0) {
    const reason = 'a federated credential that matches claims, and names no subject';
    inventory.unread.push(inventory.doubt(resource, reason));
  }
  for (const issuer of texts('issuer')) {
    for (const subject of subjects) {
      for (const audience of audiences) {
        inventory.azure.credentials.push({
          ...inventory.locate(resource, allOf(issuer.onlyIf, subject.onlyIf)),
          principal,
          issuer: issuer.value,
          subject: subject.value,
          audience: asText(audience.value),
        });
      }
    }
  }
}
