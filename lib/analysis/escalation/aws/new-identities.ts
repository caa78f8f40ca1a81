// Making a role or a user, and then giving it a policy.
import type { NamedIdentity } from '../../../model/deployment/deployment';
import { and, every } from '../../matching/truth';
import type { AwsPrincipal } from '../../policies/aws/principal';
import type { KnownKeys } from '../../policies/clause';
import type { Model } from '../../policies/model';
import { allowedOn, best, exampleIds } from '../example-ids';
import type { Requester } from '../finder';
import { statementsOf, valuesOfKey } from './after-change';
import { BOUNDARY, type IamChange, type IamChanges, type IamAction } from './iam-changes';

/**
 * The roles and users that the requester can create and then use. It chooses whom a new role trusts, but a new user is
 * of use only if it can also create credentials.
 */
export function* newIdentities(
  model: Model,
  changes: IamChanges,
  requester: Requester,
  held: readonly IamAction[],
): Iterable<IamChange> {
  const { own } = requester;
  const doing = (type: string, ...kinds: string[]): IamAction[] =>
    held.filter(({ entry }) => entry.type?.[0] === type && kinds.includes(entry.change as string));
  for (const type of ['role', 'user']) {
    const [create] = doing(type, 'create');
    if (!create) continue;
    const pattern = `arn:\${awsPartition}:iam::\${awsAccountId}:${type}/*`;
    for (const giving of doing(type, 'put-policy', 'attach-policy')) {
      const ids = exampleIds(model, own, [create.action, giving.action], pattern).filter((id) => !model.owners.of(id));
      const signIns = type === 'role' ? [[]] : doing(type, 'credentials').map(({ action }) => [action]);
      for (const boundary of [undefined, ...valuesOfKey(model, own, create.action, BOUNDARY)]) {
        for (const policy of changes.newPolicies(requester, giving)) {
          const given: KnownKeys = new Map([...policy.given, [BOUNDARY, boundary ? [boundary] : null]]);
          const tried = ids.flatMap((id) =>
            signIns.map((more) => ({
              id,
              ...allowedOn(model, own, [create.action, giving.action, ...more], id, given),
            })),
          );
          const allowed = best(tried);
          if (!allowed) continue;
          const identity: NamedIdentity = { name: `a new ${type}`, kind: 'identity', principal: allowed.id };
          const limit = boundary === undefined ? undefined : statementsOf(model, boundary);
          const unknown = [policy.statements ? [] : policy.arn, boundary && !limit ? boundary : []].flat();
          const boundaries = limit
            ? [{ document: 'its boundary', deployed: true, clauses: changes.clausesOf(limit) }]
            : [];
          const made = model.cloud.principalOf(identity, changes.clausesOf(policy.statements ?? [])) as AwsPrincipal;
          yield {
            identity,
            does: `${create.entry.does}, and give it a policy with ${giving.action}`,
            truth: and(
              allowed.truth,
              every(unknown, (arn) => [`what the policy ${arn} allows`]),
            ),
            requests: allowed.requests,
            own: unknown.length > 0 ? undefined : made.altered({ boundaries }),
          };
        }
      }
    }
  }
}
