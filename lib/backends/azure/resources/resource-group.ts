import type { BackendOptions } from '../../backend';
import type { Element, TerraformLayer } from '../../terraform';
import type { AzurermTypes, Group } from '../context';
import { LOG_RETENTION_DAYS, WORKLOAD_PROFILE } from '../../settings/azure';

/** A stack's resource group and, once it runs code, its Container Apps environment. */
export class ResourceGroup implements Group {
  public readonly element?: Element;
  public readonly placement: Group['placement'];
  private environment?: Element;
  private client?: Element;

  public constructor(
    private readonly terraform: TerraformLayer<AzurermTypes>,
    private readonly options: BackendOptions,
  ) {
    const { resourceGroup: name, region: location } = options.settings.variables;
    if (options.settings.part !== 'live') {
      this.element = this.add('@resource-group', 'azurerm_resource_group', { name, location });
    }
    this.placement = { resource_group_name: this.element?.get('name') ?? name, location };
  }

  /**
   * Sets `prevent_destroy` on the group. Deleting a group deletes all that it holds, even what another template made.
   */
  public keep(): void {
    const native = this.element?.native;
    if (native) native.lifecycle = { ...native.lifecycle, preventDestroy: true };
  }

  public environmentId(): string {
    const id = this.options.settings.variables.containerAppEnvironmentId;
    if (!this.element) return id;
    this.environment ??= this.createEnvironment(id.slice(id.lastIndexOf('/') + 1));
    return this.environment.get('id');
  }

  public environmentAt(scope: string): Element | undefined {
    const id = this.options.settings.variables.containerAppEnvironmentId;
    return `${scope}/`.startsWith(`${id}/`) ? this.environment : undefined;
  }

  /**
   * Read from the deployer's sign-in. Reading it from the subscription would need a right outside the resource group.
   */
  public tenantId(): string {
    this.client ??= this.add('@client', 'data.azurerm_client_config', {});
    return this.client.get('tenant_id');
  }

  private createEnvironment(name: string): Element {
    const logs = this.add('@logs', 'azurerm_log_analytics_workspace', {
      ...this.placement,
      name: `${name}-logs`,
      sku: 'PerGB2018',
      retention_in_days: LOG_RETENTION_DAYS,
    });
    return this.add('@environment', 'azurerm_container_app_environment', {
      ...this.placement,
      name,
      logs_destination: 'log-analytics',
      log_analytics_workspace_id: logs.get('id'),
      workload_profile: [{ name: WORKLOAD_PROFILE, workload_profile_type: WORKLOAD_PROFILE }],
    });
  }

  private add<Type extends keyof AzurermTypes>(id: string, type: Type, args: AzurermTypes[Type]): Element {
    return this.terraform.at(this.options.scope, id)(id, type, args);
  }
}
