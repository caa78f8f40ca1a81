import { Construct } from 'constructs';
import type { Target } from '../compiler/compilation';
import { locateIdentity } from '../compiler/resources/created';
import { STACK_SCOPE } from '../model/declarations/access-model';
import { defined, getOrCreate } from '../model/basics/collections';
import { PermissionsError, quote } from '../model/basics/diagnostics';
import { markIdsInUse } from '../model/plan/id-use';
import type { PermissionSet } from '../model/sets/permission-set';
import { suggest } from '../model/basics/suggest';
import type { CreatedIdentity } from './internal/native-constructs';
import { Resource } from './resource';
import { StackState } from './internal/stack-state';
import { callSite } from './internal/call-site';

/** The id of the construct that contains the results of `Stack.serviceAccount`, which do not declare their profiles. */
const REFERENCES = '@profiles';

const accounts = new WeakMap<StackState, Map<string, ServiceAccount>>();

function accountsOf(state: StackState): Map<string, ServiceAccount> {
  if (!accounts.has(state)) accounts.set(state, new Map());
  return accounts.get(state) as Map<string, ServiceAccount>;
}

/** Options of a `ServiceAccount`. */
export interface ServiceAccountProps {
  /** The profile's grants: a map from each scope to the permission sets granted on it. @default - none */
  readonly permissions?: Record<string, Array<string | PermissionSet>>;
}

/**
 * The identity of a profile: an IAM role, a GCP service account or a user-assigned managed identity.
 *
 * Creating one declares a profile named after its construct id, exactly as the stack's `permissions` would.
 */
export class ServiceAccount extends Resource {
  /** @internal */
  public static _of(stack: Construct, profile: string): ServiceAccount {
    return getOrCreate(accountsOf(StackState.of(stack)), profile, () => {
      return new ServiceAccount(stack.node.tryFindChild(REFERENCES) ?? new Construct(stack, REFERENCES), profile);
    });
  }

  /** The name of the profile. Pass it as the `permissions` of a function or a build. */
  public readonly profile: string;

  public constructor(scope: Construct, id: string, props: ServiceAccountProps = {}) {
    super(scope, id);
    this.profile = id;
    const { permissions = {}, ...unknown } = props;
    // An empty list of trusted services changes nothing, but makes synthesis fail if the profile is never declared.
    const declared =
      scope.node.id === REFERENCES ? { trustedServices: { [id]: [] } } : { permissions: { [id]: permissions } };
    this._state.declare(this, declared, 2);
    for (const key of Object.keys(defined(unknown))) {
      const message = `ServiceAccount ${quote(id)} has the unknown key ${quote(key)}`;
      const fix = suggest(key, ['permissions'], 'Its only option is "permissions".');
      this._state.declarations.reporter.error(
        { code: 'unknown-key', message, fix },
        { ...callSite(), path: this.node.path },
      );
    }
    getOrCreate(accountsOf(this._state), id, () => this);
  }

  /** The role's ARN, the service account's email, or the managed identity's principal id. */
  public get principal(): string {
    markIdsInUse(this._state.backend.host);
    return this.identity().principal;
  }

  /** Grants a permission set on the whole stack, which is the scope `*`. Give the set's id or the set itself. */
  public stackPermissionSet(set: string | PermissionSet): ServiceAccount {
    this._state.declare(this, { permissions: { [this.profile]: { [STACK_SCOPE]: [set] } } }, 2);
    return this;
  }

  /**
   * Adds an AWS service, such as `ecs-tasks.amazonaws.com`, to the role's trust policy.
   *
   * Use it when compute outside this app runs as the role: compute in the same app is trusted automatically. It has no
   * effect on GCP and Azure, which need no such trust.
   */
  public trustService(service: string): ServiceAccount {
    this._state.declare(this, { trustedServices: { [this.profile]: [service] } }, 2);
    return this;
  }

  /** @internal */
  protected _target(): Target {
    return locateIdentity(this._state.natives.draftCompilation(), this.identity().planned.name);
  }

  /** @internal */
  protected _native(): unknown {
    return this.identity().native;
  }

  private identity(): CreatedIdentity {
    const identity = this._state.natives.identity(this.profile);
    if (identity) return identity;
    const message = 'under Lighthouse the profile "management" has no identity in the subscription';
    throw PermissionsError.of({ code: 'management-profile', message, fix: 'Use `stack.management.principal`.' });
  }
}
