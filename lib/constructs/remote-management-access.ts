import { Construct } from 'constructs';
import { MANAGEMENT_PROFILE } from '../model/declarations/access-model';
import type { CreatedIdentity } from './internal/native-constructs';
import { StackState } from './internal/stack-state';

/** The vendor's way into a stack. A stack has it, as `management`, when its platform has a `manager`. */
export class RemoteManagementAccess extends Construct {
  /** @internal */
  public static _create(stack: Construct): RemoteManagementAccess {
    return new RemoteManagementAccess(stack, '@management');
  }

  private readonly identity?: CreatedIdentity;

  private constructor(scope: Construct, id: string) {
    super(scope, id);
    this.identity = StackState.of(scope).natives.identity(MANAGEMENT_PROFILE);
  }

  /**
   * The identity that holds the `management` profile: a role's ARN, a service account's email or a principal id.
   *
   * Under Lighthouse that is the manager's own principal.
   */
  public get principal(): string {
    if (this.identity) return this.identity.principal;
    const state = StackState.of(this);
    const { settings } = state.settings;
    return state.toApp((settings.name === 'azure' && settings.manager?.principalId) || '');
  }

  /** The framework's construct for that identity. Undefined under Lighthouse. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a framework's type would make it everyone's dependency
  public get native(): any {
    return this.identity?.native;
  }
}
