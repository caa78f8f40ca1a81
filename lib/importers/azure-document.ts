import * as z from '../model/basics/zod';
import { isKnownDataAction } from '../model/clouds/azure-data-actions';
import { isRecord } from '../model/basics/collections';
import { azureAction } from '../model/sets/permission-set-schema';
import { strict } from '../model/basics/validate';
import { itemsOf, partOf, read, refuse, type Source } from './source';

// The command line, the portal and PowerShell spell the same keys in different cases, so each is matched in any case.

// Refuses a data action under `actions`. There Azure ignores it, but a set would move it to `dataActions` and grant it.
const controlOperation = azureAction.refine(
  (action) => !isKnownDataAction(action),
  'It is a data action, which Azure honours only in "dataActions" and "notDataActions". Move it there, or remove it.',
);

const BLOCK = {
  actions: z.array(controlOperation).nullish(),
  notActions: z.array(controlOperation).nullish(),
  dataActions: z.array(azureAction).nullish(),
  notDataActions: z.array(azureAction).nullish(),
  condition: z.string().nullish(),
  conditionVersion: z.string().nullish(),
  additionalProperties: strict({}).nullish(),
};

/** Keys that say nothing about access. */
const BOOKKEEPING = Object.fromEntries(
  `id name type roleType isCustom isServiceRole resourceGroup systemData additionalProperties
   createdBy createdOn updatedBy updatedOn apiVersion comments dependsOn location metadata scope`
    .split(/\s+/)
    .map((key) => [key, z.unknown().optional()]),
);

const ROLE = {
  ...BOOKKEEPING,
  roleName: z.string().nullish(),
  description: z.string().nullish(),
  assignableScopes: z.array(z.string()).nullish(),
};

/** One block of permissions. Its `notActions` and its condition apply to it alone. */
export type AzureBlock = z.output<z.ZodObject<typeof BLOCK>> & { readonly source: Source };

export interface AzureRole {
  readonly description?: string | null;
  readonly assignableScopes?: string[] | null;
  readonly blocks: AzureBlock[];
}

function spelling(data: unknown, key: string): string {
  return Object.keys(isRecord(data) ? data : {}).find((one) => one.toLowerCase() === key.toLowerCase()) ?? key;
}

/** The value of a key, in whichever case it is written. */
export function field(source: Source, key: string): Source {
  return partOf(source, spelling(source.data, key));
}

/** A second spelling of a key is refused, like any key that is not known. */
function readAnyCase<S extends z.ZodRawShape>(shape: S, source: Source, what: string): z.output<z.ZodObject<S>> {
  const keys = Object.keys(shape).map((key) => [key, spelling(source.data, key)]);
  const value = read(strict(Object.fromEntries(keys.map(([key, spelt]) => [spelt, shape[key]]))), source, what);
  return Object.fromEntries(keys.map(([key, spelt]) => [key, value[spelt]])) as z.output<z.ZodObject<S>>;
}

/** The portal and the API put the role under `properties`. */
export function roleBody(source: Source): Source {
  const properties = field(source, 'properties');
  return isRecord(properties.data) ? properties : source;
}

/** The role definitions of an ARM template, whose resources are a list or a map. Undefined for any other document. */
export function rolesIn(template: Source): Source[] | undefined {
  const resources = partOf(template, 'resources');
  if (!/deploymentTemplate\.json/i.test(String(partOf(template, '$schema').data)) || !resources.data) return undefined;
  const all = isRecord(resources.data)
    ? Object.keys(resources.data).map((key) => partOf(resources, key))
    : itemsOf(resources);
  const roles = all.filter((one) =>
    /^Microsoft\.Authorization\/roleDefinitions$/i.test(String(field(one, 'type').data)),
  );
  if (roles.length > 0) return roles;
  const fix = 'Import one that has a resource of the type "Microsoft.Authorization/roleDefinitions".';
  return refuse(resources, { message: 'this ARM template defines no role', fix });
}

export function isAzureDocument(data: Readonly<Record<string, unknown>>): boolean {
  const body = roleBody({ data, locate: () => ({}) });
  const lists = ['permissions', 'actions', 'dataActions', 'assignableScopes'];
  return lists.some((key) => Array.isArray(field(body, key).data));
}

/** A role definition in any of its forms. */
export function readAzureRole(source: Source): AzureRole {
  const body = roleBody(source);
  if (body !== source) readAnyCase({ ...BOOKKEEPING, properties: z.unknown() }, source, 'the role');
  const permissions = field(body, 'permissions');
  if (permissions.data === undefined) {
    const role = readAnyCase({ ...ROLE, ...BLOCK }, body, 'the role');
    return { ...role, blocks: [{ ...role, source: body }] };
  }
  const role = readAnyCase({ ...ROLE, permissions: z.array(z.unknown()) }, body, 'the role');
  const blocks = itemsOf(permissions).map((block, index) => ({
    ...readAnyCase(BLOCK, block, `permission block ${index + 1}`),
    source: block,
  }));
  return { ...role, blocks };
}
