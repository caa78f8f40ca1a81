import {
  azureAssignment,
  azurePlacement,
  azureRoleDefinition,
  azureRoleSeed,
  type AzurePlacement,
} from '../../generators/azure-documents';
import { defined, getOrCreate, sortBy, sortedUnique } from '../../model/basics/collections';
import { deployedLength } from '../../model/plan/deferred';
import { quote } from '../../model/basics/diagnostics';
import type { AzurePrincipalType } from '../../model/clouds/documents';
import { nameHash } from '../../model/basics/hash';
import { movedActionsMessage, type LoadedAzureEntry } from '../../model/sets/loaded-set';
import type { Attachment, AzureAssignment, AzurePlan, AzureRole } from '../../model/plan/plan-documents';
import { isWithin, lowerCaseId, resourceGroupId } from '../../model/clouds/azure-ids';
import type { BoundEntry } from '../grants/bind';
import { isDelegated } from '../compilation';
import type { GrantContext } from '../grants/grant-context';
import { stableKey } from '../names';
import { azureWiderThanStack } from '../grants/wider-than-stack';
import { checkCondition } from './conditions';
import { planCredentials } from './credentials';
import { LighthousePlanner } from './lighthouse';
import { checkScope } from './scopes';

const PRINCIPAL_TYPES: Readonly<Record<string, AzurePrincipalType>> = {
  user: 'User',
  group: 'Group',
  servicePrincipal: 'ServicePrincipal',
};

interface Role {
  readonly key: string;
  readonly guid: string;
  readonly bound: BoundEntry<LoadedAzureEntry>;
  /** The scopes outside the stack's resource group at which it is assigned. */
  readonly elsewhere: string[];
}

interface Principal {
  readonly id: string;
  readonly type: AzurePrincipalType;
  /** Identifies the principal in the assignment's name, which must be known before the identity and its id exist. */
  readonly name: string;
}

interface PendingAssignment extends Omit<Attachment, 'key' | 'roleKey'> {
  readonly role: Role;
  readonly principal: Principal;
  readonly scope: string;
  readonly conditions: (string | undefined)[];
}

/** Role definitions and their assignments, and for a manager either Lighthouse or a federated credential. */
export function planAzure(
  grantContext: GrantContext,
  boundEntries: readonly BoundEntry<LoadedAzureEntry>[],
): AzurePlan {
  const planner = new AzurePlanner(grantContext);
  for (const bound of boundEntries) grantContext.generate(bound, () => planner.grant(bound));
  return planner.finish();
}

class AzurePlanner {
  private readonly roles = new Map<string, Role>();
  private readonly pending = new Map<string, PendingAssignment>();
  private readonly lighthouse: LighthousePlanner;

  public constructor(private readonly grantContext: GrantContext) {
    this.lighthouse = new LighthousePlanner(grantContext);
  }

  public grant(bound: BoundEntry<LoadedAzureEntry>): void {
    const { grantContext } = this;
    const { stack, reporter } = grantContext.compilation;
    const { scopedSet, entry } = bound;
    const { profile, set } = scopedSet;
    const placement = azurePlacement(entry, bound.binding, bound.variables);
    checkScope(placement.scope, entry, this.roles.get(`${set.id}#${entry.key}`)?.elsewhere ?? []);
    if (entry.moved.length > 0) {
      const problem = {
        code: 'data-action-moved',
        message: movedActionsMessage(set, entry),
        fix: 'List them under "dataActions".',
        set: set.id,
      };
      reporter.warning(problem, set.locate?.([...entry.path, 'grant', 'actions']));
    }
    const grant = grantContext.record(bound, {
      effect: 'Allow',
      actions: [...entry.actions, ...entry.dataActions],
      targets: [placement.scope],
      condition: placement.condition,
      widerThanStack: azureWiderThanStack(placement.scope, stack, grantContext.inventory),
    });
    if (isDelegated(stack, profile)) return this.lighthouse.delegate(bound, placement, grant);

    checkCondition(grantContext, bound, placement);
    const role = this.roleFor(bound, placement.scope);
    const attached = grantContext.attach(bound, placement.scope);
    const id = grantContext.inventory.identities.get(profile)?.planned.principal ?? '';
    const own = { id, type: 'ServicePrincipal', name: `profile:${profile}` } as const;
    this.add({ ...attached, holder: { kind: 'profile', name: profile }, role, principal: own }, placement, grant);
    for (const { name, principal } of grantContext.membersOf(profile)) {
      const [, kind, objectId] = /^(\w+):(.+)$/.exec(principal ?? '') ?? [];
      if (!kind) continue;
      // Azure reads GUIDs back in lower case, and Terraform replaces an assignment whose principal seems to differ.
      const member = { id: lowerCaseId(objectId), type: PRINCIPAL_TYPES[kind], name: lowerCaseId(objectId) };
      this.add(
        { ...attached, neededAtStart: false, holder: { kind: 'member', name }, role, principal: member },
        placement,
        grant,
      );
    }
  }

  public finish(): AzurePlan {
    const { quotas, compilation, inventory } = this.grantContext;
    const { settings } = compilation.stack;
    const roleDefinitions = sortBy(
      [...this.roles.values()].map((role) => this.definition(role)),
      ({ key }) => key,
    );
    const assignments = sortBy(
      [...this.pending.values()].map((one) => this.assignment(one)),
      ({ key }) => key,
    );
    quotas.use('azure-roles-per-tenant', roleDefinitions.length);
    quotas.use('azure-assignments-per-subscription', assignments.length);
    const accounts = ['storage', 'kv'].flatMap((type) => inventory.ofType(type));
    quotas.use('azure-storage-accounts-per-region', accounts.filter(({ planned }) => !planned.existing).length);
    const manager = settings.name === 'azure' && !settings.manager?.oidc ? settings.manager : undefined;
    const lighthouse = manager && this.lighthouse.finish(manager);
    return defined({
      roleDefinitions,
      assignments,
      federatedCredentials: planCredentials(this.grantContext),
      lighthouse,
    });
  }

  private roleFor(bound: BoundEntry<LoadedAzureEntry>, scope: string): Role {
    const { stack, deferred } = this.grantContext.compilation;
    const { set } = bound.scopedSet;
    const identity = `${set.id}#${bound.entry.key}`;
    const role = getOrCreate(this.roles, identity, () => {
      const key = stableKey(stack, [set.id], identity);
      return {
        key,
        guid: deferred.uuid(`roleGuid.${key}`, azureRoleSeed(set, bound.entry, stack.variables)),
        bound,
        elsewhere: [],
      };
    });
    if (!isWithin(scope, resourceGroupId(stack))) role.elsewhere.push(scope);
    return role;
  }

  private definition({ key, guid, bound: { scopedSet, entry }, elsewhere }: Role): AzureRole {
    const { quotas, compilation } = this.grantContext;
    const { stack, deferred } = compilation;
    const { set, place } = scopedSet;
    const scopes = [resourceGroupId(stack), ...sortedUnique(elsewhere)];
    quotas.use('azure-assignable-scopes', scopes.length, `set ${quote(set.id)}`, place);
    // A role's name must be unique in the tenant, and stacks in two subscriptions may set the same prefix.
    const subscription = deferred.hash('subscriptionHash', stack.variables.subscriptionId);
    const suffix = ` (${stack.prefix} ${subscription} ${nameHash(`${set.id}#${entry.key}`)})`;
    return {
      key,
      set: set.id,
      scope: scopes[0],
      document: { ...azureRoleDefinition(set, entry, scopes, suffix), Id: guid },
    };
  }

  /**
   * Merges assignments of one role to one principal at one scope. Azure refuses a second, even with another condition.
   */
  private add(
    one: Omit<PendingAssignment, 'scope' | 'conditions' | 'grants'>,
    { scope, condition }: AzurePlacement,
    grant: number,
  ): void {
    const identity = `${one.role.key}|${one.principal.name}|${lowerCaseId(scope)}`;
    const made = getOrCreate(this.pending, identity, () => ({ ...one, scope, conditions: [], grants: [] }));
    made.conditions.push(condition);
    if (made.grants.at(-1) !== grant) made.grants.push(grant);
  }

  private assignment({ role, principal, scope, conditions, ...attachment }: PendingAssignment): AzureAssignment {
    const { quotas, compilation } = this.grantContext;
    const { stack, deferred } = compilation;
    const { holder } = attachment;
    const choices = conditions.includes(undefined) ? [] : sortedUnique(conditions as string[]);
    const condition = choices.length > 1 ? choices.map((one) => `(${one})`).join(' OR ') : choices[0];
    if (condition) {
      const size = deployedLength(condition) + Buffer.byteLength(condition.replace(/[⟦⟧]/g, '.')) - condition.length;
      quotas.use('azure-condition-size', size, `${holder.kind} ${quote(holder.name)}`, role.bound.scopedSet.place);
    }
    const label = [holder.kind === 'member' ? 'member' : holder.name, role.bound.scopedSet.set.id];
    const key = stableKey(stack, label, `${role.key}|${principal.name}|${scope}`);
    const { subscriptionId } = stack.variables;
    const document = azureAssignment({ scope, condition }, { guid: role.guid, subscriptionId }, principal, (seed) =>
      deferred.uuid(`assignmentName.${key}`, seed),
    );
    return { key, ...attachment, roleKey: role.key, document };
  }
}
