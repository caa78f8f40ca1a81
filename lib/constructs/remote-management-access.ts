import { Construct } from 'constructs';
import { MANAGEMENT_PROFILE } from '../model/declarations/access-model';
import type { CreatedIdentity } from './internal/native-constructs';
import { StackState } from './internal/stack-state';

/**
 * The access that a vendor has to a stack in a customer's cloud.
 *
 * If the platform has a `manager`, the stack creates this construct and exposes it as `stack.management`.
 */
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
   * The management identity: a role's ARN, a service account's email or a principal id.
   *
   * With Azure Lighthouse the stack creates no such identity, and this is the manager's own principal id.
   */
  public get principal(): string {
    if (this.identity) return this.identity.principal;
    const state = StackState.of(this);
    const { settings } = state.settings;
    return state.toApp((settings.name === 'azure' && settings.manager?.principalId) || '');
  }

  /** The CDK or CDKTF construct of the management identity. Undefined with Azure Lighthouse. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a framework's type would make it everyone's dependency
  public get native(): any {
    return this.identity?.native;
  }
}
