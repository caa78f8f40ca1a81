import type { DataOptions } from '../../../model/plan/options';
import type { PlannedResource } from '../../../model/plan/plan';
import { type Add, type Element, removalLifecycle } from '../../terraform';
import type { AzureContext, AzurermTypes } from '../context';

/**
 * Creates a child of `resource`, such as a table or a key, through an ARM template. The provider's own resource for it
 * would call the data plane.
 */
export function deployResource(
  add: Add<AzurermTypes>,
  id: string,
  { physicalName, options }: PlannedResource,
  { group }: AzureContext,
  part: object,
): Element {
  const template = {
    $schema: 'https://schema.management.azure.com/schemas/2019-04-01/deploymentTemplate.json#',
    contentVersion: '1.0.0.0',
    resources: [part],
  };
  return add(
    id,
    'azurerm_resource_group_template_deployment',
    {
      name: physicalName,
      resource_group_name: group.placement.resource_group_name,
      // `Complete` would delete everything else in the resource group.
      deployment_mode: 'Incremental',
      template_content: JSON.stringify(template),
    },
    { lifecycle: removalLifecycle((options as DataOptions).removalPolicy) },
  );
}
