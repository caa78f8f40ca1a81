import { MANAGEMENT_PROFILE, type AzureManager } from '../../model/declarations/access-model';
import type { BuiltInRole } from '../../model/clouds/azure-built-in-role';
import { BUILT_IN_ROLES, findBuiltInRole } from '../../model/clouds/azure-built-in-roles';
import { defined, getOrCreate, sortBy } from '../../model/basics/collections';
import { quote, quoteList } from '../../model/basics/diagnostics';
import type { LoadedAzureEntry } from '../../model/sets/loaded-set';
import type { Lighthouse, LighthouseAuthorization } from '../../model/plan/plan-documents';
import type { AzurePlacement } from '../../generators/azure-documents';
import { suggest } from '../../model/basics/suggest';
import { isWithin, lowerCaseId, resourceGroupId } from '../../model/clouds/azure-ids';
import { azureActionsOverlap, containsAzureAction } from '../../model/basics/wildcard';
import type { BoundEntry } from '../grants/bind';
import type { GrantContext } from '../grants/grant-context';

const GUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const FEDERATED =
  'Or give the manager "oidc" instead of "tenantId" and "principalId": a federated identity gets custom roles with exactly the declared permissions.';

interface DelegatedRole {
  readonly known?: BuiltInRole;
  readonly grants: number[];
  /** The scopes of the role's entries that are narrower than the resource group, which is what Lighthouse delegates. */
  readonly narrowerScopes: Set<string>;
}

/** Collects the built-in roles that stand in for the management profile, since Lighthouse refuses custom ones. */
export class LighthousePlanner {
  private readonly roles = new Map<string, DelegatedRole>();
  /** The actions that the profile's entries list, in lower case, and the `notActions` of those entries. */
  private readonly wanted = new Set<string>();
  private readonly excluded = new Set<string>();

  public constructor(private readonly grantContext: GrantContext) {}

  public delegate(bound: BoundEntry<LoadedAzureEntry>, { scope, condition }: AzurePlacement, grant: number): void {
    const { entry } = bound;
    const group = resourceGroupId(this.grantContext.compilation.stack);
    const refuse = (why: string, fix: string): void => this.refuse(bound, why, fix);
    if (entry.dataActions.length > 0)
      return refuse(
        `has the data actions ${quoteList(entry.dataActions)}, which Lighthouse cannot delegate`,
        'Remove the data actions.',
      );
    if (entry.builtInRoles.length === 0)
      return refuse(
        'has an entry with no "builtInRoles", and Lighthouse delegates built-in roles only',
        'In "builtInRoles", name the built-in roles to delegate in its place.',
      );
    if (condition) return refuse('has a condition, which Lighthouse cannot delegate', 'Remove the condition.');
    if (!isWithin(scope, group))
      return refuse(
        `is bound at ${quote(scope)}, and only the stack's resource group is delegated`,
        'Use a scope inside the resource group.',
      );

    for (const action of entry.actions) this.wanted.add(action.toLowerCase());
    for (const action of entry.notActions) this.excluded.add(action);
    for (const name of entry.builtInRoles) {
      const known = findBuiltInRole(name);
      if (known?.refused)
        refuse(
          `names the role ${quote(known.name)}, which cannot be delegated because ${known.refused}`,
          'Name a narrower role.',
        );
      else if (!known && !GUID.test(name)) {
        const eligible = BUILT_IN_ROLES.filter(({ refused }) => !refused).map((role) => role.name);
        refuse(
          `names the role ${quote(name)}, which the library does not know`,
          suggest(name, eligible, 'Any other built-in role can be given by its GUID.'),
        );
      } else {
        const role = getOrCreate(this.roles, known?.guid ?? name.toLowerCase(), () => ({
          known,
          grants: [],
          narrowerScopes: new Set<string>(),
        }));
        role.grants.push(grant);
        if (!isWithin(group, scope)) role.narrowerScopes.add(scope);
      }
    }
  }

  /** Undefined if there is nothing to delegate, since Azure refuses a definition with no authorization. */
  public finish(manager: AzureManager): Lighthouse | undefined {
    const [tenantId, principalId] = [manager.tenantId, manager.principalId].map((id = '') => lowerCaseId(id));
    const { stack, deferred, reporter } = this.grantContext.compilation;
    if (this.roles.size === 0) {
      reporter.notice({
        code: 'nothing-delegated',
        message: 'the management profile grants nothing on Azure, so nothing is delegated',
      });
      return undefined;
    }
    const group = resourceGroupId(stack);
    return {
      name: `${stack.prefix} management`,
      description: `Lets the vendor manage the resource group ${stack.variables.resourceGroup}.`,
      definitionId: deferred.uuid(
        'lighthouse.definition',
        `alien-permissions:lighthouse-definition:${group}|${tenantId}`,
      ),
      assignmentId: deferred.uuid(
        'lighthouse.assignment',
        `alien-permissions:lighthouse-assignment:${group}|${tenantId}`,
      ),
      managingTenantId: tenantId,
      definitionScope: `/subscriptions/${stack.variables.subscriptionId}`,
      assignmentScope: group,
      authorizations: sortBy(this.roles, ([guid]) => guid).map(([guid, role]) =>
        this.authorization(principalId, guid, role),
      ),
    };
  }

  /**
   * Reports a set that cannot be delegated. `fix` applies to a user's own set. A built-in set cannot be edited, so if
   * it was derived, the error points at the resources that need it.
   */
  private refuse(bound: BoundEntry<LoadedAzureEntry>, why: string, fix: string): void {
    const { grantContext } = this;
    const { set } = bound.scopedSet;
    const code = 'lighthouse-refuses';
    const resources = set.locate ? [] : grantContext.derivedFor(bound);
    for (const { name, lifecycle, place } of resources) {
      const message = `resource ${quote(name)} is ${lifecycle}, so the manager needs ${quote(set.id)}, and Lighthouse can delegate no built-in role that covers that set`;
      const other =
        lifecycle === 'frozen' ? 'Write a "management" profile without that set.' : 'Make the resource frozen.';
      const problem = { code, message, fix: `${other} ${FEDERATED}`, resource: name, set: set.id };
      grantContext.compilation.reporter.error(problem, place);
    }
    if (resources.length > 0) return;
    const own = set.locate ? fix : 'Take the set out of the profile.';
    grantContext.report('error', bound, {
      code,
      message: `is in the management profile and ${why}`,
      fix: `${own} ${FEDERATED}`,
    });
  }

  /** What a role allows and the sets do not: its other actions, and what the sets take out with `notActions`. */
  private surplusOf({ actions, notActions }: BuiltInRole): string[] {
    const isWanted = (action: string): boolean => this.wanted.has(action.toLowerCase());
    const stillAllowed = [...this.excluded].filter(
      (excluded) =>
        !isWanted(excluded) &&
        actions.some((action) => isWanted(action) && azureActionsOverlap(action, excluded)) &&
        !notActions.some((action) => containsAzureAction(action, excluded)),
    );
    return [...actions.filter((action) => !isWanted(action)), ...stillAllowed.sort()];
  }

  /** The authorization for one role. It also warns of everything that the role allows beyond the sets. */
  private authorization(
    principalId: string,
    guid: string,
    { known, grants, narrowerScopes }: DelegatedRole,
  ): LighthouseAuthorization {
    const { reporter, declarations } = this.grantContext.compilation;
    const roleName = known?.name ?? guid;
    const surplus = known ? this.surplusOf(known) : [];
    const warn = (code: string, what: string): void =>
      reporter.warning(
        {
          code,
          message: `under Lighthouse the manager gets the role ${quote(roleName)}, ${what}`,
          fix: `Accept that with an acknowledgement. ${FEDERATED}`,
          profile: MANAGEMENT_PROFILE,
        },
        declarations.platforms.get('azure')?.locate(['manager']),
      );
    const beyond = [
      ...(surplus.length > 0 ? [`also gives ${quoteList(surplus, 4)}`] : []),
      ...(narrowerScopes.size > 0
        ? [`covers the whole resource group although the sets name only ${narrowerScopes.size} of its resources`]
        : []),
    ];
    if (!known)
      warn(
        'lighthouse-unknown-role',
        'which the library does not know, so it cannot say what the role gives or whether Lighthouse accepts it',
      );
    if (beyond.length > 0) warn('lighthouse-surplus', `which ${beyond.join(', and ')}`);
    if (known?.reachesData)
      warn('lighthouse-reaches-data', `which reaches your data: ${known.reachesData.replace(/\.$/, '')}`);
    const permissions = known && { actions: [...known.actions], notActions: [...known.notActions] };
    return defined({
      principalId,
      roleDefinitionId: guid,
      roleName,
      permissions,
      surplus,
      reachesData: known?.reachesData,
      grants,
    });
  }
}
