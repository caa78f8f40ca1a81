import type { Construct } from 'constructs';
import { getOrCreate } from '../../../model/basics/collections';
import type { PlannedIdentity } from '../../../model/plan/plan';
import type { Element, TerraformLayer } from '../../terraform';
import type { AzurermTypes, Group, Identities } from '../context';

/** The managed identities of a stack: made here, or in the live part looked up. */
export class ManagedIdentities implements Identities {
  private readonly declared = new Map<string, { scope: Construct; identity: PlannedIdentity }>();
  private readonly made = new Map<string, Element>();

  public constructor(
    private readonly terraform: TerraformLayer<AzurermTypes>,
    private readonly group: Group,
    private readonly live: boolean,
  ) {}

  public declare(scope: Construct, identity: PlannedIdentity): void {
    this.declared.set(identity.name, { scope, identity });
  }

  /**
   * In the live part an identity is looked up only once it is asked for, since the manager may read none but those of
   * its own functions and builds. The look-up cannot be avoided: Azure makes up the client id.
   */
  public of(profile: string): Element {
    return getOrCreate(this.made, profile, () => {
      const { scope, identity } = this.declaration(profile);
      const add = this.terraform.at(scope, '@identity', profile);
      const { location, resource_group_name } = this.group.placement;
      const named = { name: identity.physicalName, resource_group_name };
      return this.live
        ? add('Resource', 'data.azurerm_user_assigned_identity', named)
        : add('Resource', 'azurerm_user_assigned_identity', { ...named, location });
    });
  }

  /** The ARM id. The live part builds it from the name, as the provider insists on its exact case. */
  public idOf(profile: string): string {
    return this.live ? this.declaration(profile).identity.cloudId : this.of(profile).get('id');
  }

  private declaration(profile: string): { scope: Construct; identity: PlannedIdentity } {
    const found = this.declared.get(profile);
    if (!found) throw new Error(`The identity of the profile "${profile}" is used before it is created`);
    return found;
  }
}
