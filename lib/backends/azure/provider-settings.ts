import { asList, isRecord } from '../../model/basics/collections';
import type { Diagnostic } from '../../model/basics/diagnostics';
import { isInPart, type Plan } from '../../model/plan/plan';

/** A setting of the provider's without which a template fails or loses data. */
interface Need {
  /** The path to the argument, by Terraform's names. */
  readonly path: readonly string[];
  readonly value: string | boolean;
  /** The setting as it is written in the props of an `AzurermProvider`. */
  readonly props: string;
  /** What happens without the setting. In the warning it follows the word "so". */
  readonly otherwise: string;
  /** `value` is the provider's default, so leaving the setting out is right too. */
  readonly isDefault?: boolean;
  applies(plan: Plan, given: Readonly<Record<string, unknown>>): boolean;
}

function creates(plan: Plan, ...types: string[]): boolean {
  return plan.resources.some((resource) => types.includes(resource.type) && isInPart(plan.part, resource));
}

const NEEDS: readonly Need[] = [
  {
    path: ['features', 'storage', 'data_plane_available'],
    value: false,
    props: 'features: [{ storage: [{ dataPlaneAvailable: false }] }]',
    otherwise: 'it will call the storage accounts with their shared keys, which are switched off, and fail',
    // `storage_use_azuread` works too, except in the live part, whose manager has no access to data.
    applies: (plan, given) =>
      creates(plan, 'storage', 'kv') && (plan.part === 'live' || given.storage_use_azuread !== true),
  },
  {
    path: ['resource_provider_registrations'],
    value: 'none',
    props: "resourceProviderRegistrations: 'none'",
    otherwise: 'it will try to register resource providers in the subscription, which the manager may not do',
    applies: (plan, given) => plan.part === 'live' && given.skip_provider_registration !== true,
  },
  {
    path: ['features', 'template_deployment', 'delete_nested_items_during_deletion'],
    value: false,
    props: 'features: [{ templateDeployment: [{ deleteNestedItemsDuringDeletion: false }] }]',
    otherwise: 'it will delete a table ahead of its account, and recovering the account will not bring the items back',
    applies: (plan) => creates(plan, 'kv'),
  },
  {
    path: ['features', 'template_deployment', 'delete_nested_items_during_deletion'],
    value: false,
    props: 'features: [{ templateDeployment: [{ deleteNestedItemsDuringDeletion: false }] }]',
    otherwise: 'it will try to delete a key ahead of its vault, which Resource Manager refuses',
    applies: (plan) => creates(plan, 'key') && !creates(plan, 'kv'),
  },
  {
    path: ['features', 'key_vault', 'purge_soft_delete_on_destroy'],
    value: false,
    props: 'features: [{ keyVault: [{ purgeSoftDeleteOnDestroy: false }] }]',
    otherwise: 'it will try to purge a vault that it has deleted, which the manager may not do',
    applies: (plan) => plan.part === 'live' && creates(plan, 'vault'),
  },
  {
    path: ['features', 'resource_group', 'prevent_deletion_if_contains_resources'],
    value: true,
    isDefault: true,
    props: 'features: [{ resourceGroup: [{ preventDeletionIfContainsResources: true }] }]',
    otherwise: 'removing the setup will delete the resource group with the data of the live part in it',
    applies: (plan) => plan.part === 'setup',
  },
];

/** The value at `path`, or the first token on the way to it. A nested block is an object, or a list of one object. */
function read(given: unknown, path: readonly string[], isUnknown: (value: unknown) => boolean): unknown {
  if (path.length === 0 || isUnknown(given)) return given;
  const [block] = asList(given);
  return isRecord(block) ? read(block[path[0]], path.slice(1), isUnknown) : undefined;
}

/** The provider arguments, by Terraform's names, that the Plans need. */
export function neededArguments(plans: readonly Plan[]): Record<string, unknown> {
  const needed: Record<string, unknown> = { features: [{}] };
  for (const { path, value } of NEEDS.filter((need) => plans.some((plan) => need.applies(plan, {})))) {
    const block = path.slice(0, -1).reduce((outer, key) => ((outer[key] ??= [{}]) as (typeof needed)[])[0], needed);
    block[path[path.length - 1]] = value;
  }
  return needed;
}

/** A warning for each setting that an app's provider lacks. One that is a token is taken on trust. */
export function missingSettings(
  plan: Plan,
  given: Readonly<Record<string, unknown>>,
  isUnknown: (value: unknown) => boolean,
): Diagnostic[] {
  const lacks = ({ path, value, isDefault }: Need): boolean => {
    const found = read(given, path, isUnknown);
    if (found === undefined) return !isDefault;
    return found !== value && !isUnknown(found);
  };
  return NEEDS.filter((need) => need.applies(plan, given) && lacks(need)).map(({ path, value, props, otherwise }) => ({
    severity: 'warning',
    code: 'provider-setting',
    message: `the azurerm provider does not set ${path.join('.')} to ${JSON.stringify(value)}, so ${otherwise}`,
    fix: `Add to the AzurermProvider: ${props}`,
  }));
}
