import { words } from '../../generators/names';
import { canonicalJson, getOrCreate, sortBy } from '../../model/basics/collections';
import { nameHash } from '../../model/basics/hash';
import type { AwsServiceStatement } from '../../model/plan/plan-documents';
import type { GrantContext } from '../grants/grant-context';
import type { ServiceGrant } from '../wiring';

/** The statements in the policies of the stack's queues and keys that give an AWS service access. */
export function planServiceStatements(
  grantContext: GrantContext,
  services: readonly ServiceGrant[],
): AwsServiceStatement[] {
  const statements = new Map<string, AwsServiceStatement>();
  for (const service of services) {
    const { option, resource, principal, on, actions, condition } = service;
    const { name, type, cloudId } = on.planned;
    // A key's policy cannot contain the key's own ARN. In a key policy, `*` means only that key.
    const Resource = [type === 'key' ? '*' : cloudId];
    const Sid = words(option).join('') + nameHash(resource.planned.name);
    getOrCreate(statements, `${name} ${Sid}`, (): AwsServiceStatement => ({
      resource: name,
      statement: {
        Sid,
        Effect: 'Allow',
        Principal: { Service: [principal] },
        Action: actions,
        Resource,
        Condition: condition,
      },
      grants: [grantContext.recordService(service, condition && canonicalJson(condition))],
    }));
  }
  return sortBy(statements, ([key]) => key).map(([, statement]) => statement);
}
