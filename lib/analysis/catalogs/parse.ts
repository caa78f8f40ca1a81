import { asList, defined, isRecord } from '../../model/basics/collections';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import type { AzureCatalogRole, AzureOperation, AzurePermissions, Catalog } from '../types';
import { libraries } from '../../model/on-demand';

const GCP_PERMISSION = /^[\w-]+(\.[\w-]+){2,}(\/[\w.-]+)?$/;
const GCP_ROLE = /^((projects|organizations)\/[^/]+\/)?roles\/[\w.]+$/;
const AZURE_OPERATION = /^[\w-]+(\.[\w-]+)+\/\S[^\t]*$/;

const EXPORTS =
  'Give the JSON or YAML output of `gcloud iam roles describe`, `gcloud iam list-testable-permissions`, `az role definition list` or `az provider operation list`, or a text file with one permission or operation on each line.';

class Entries {
  public readonly gcpPermissions = new Map<string, { readonly customRoles: boolean }>();
  public readonly gcpRoles = new Map<string, readonly string[]>();
  public readonly azureOperations = new Map<string, AzureOperation>();
  public readonly azureRoles = new Map<string, AzureCatalogRole>();

  public addOperation({ name, control, data }: AzureOperation): void {
    const known = this.azureOperations.get(name.toLowerCase());
    this.azureOperations.set(name.toLowerCase(), {
      name,
      control: control || !!known?.control,
      data: data || !!known?.data,
    });
  }

  /** A part with no entry is left out, so that it reads as unknown and not as empty. */
  public toCatalog(): Catalog {
    return Object.fromEntries(Object.entries(this).filter(([, part]) => part.size > 0));
  }
}

/** Reads what gcloud or az exports: permissions, roles or operations. `name` is the file's, for errors. */
export function parseCatalog(text: string, name: string): Catalog {
  const refuse = (why: string, line?: number): never => {
    const problem = { code: 'invalid-catalog', message: `the catalogue ${why}`, fix: EXPORTS };
    throw PermissionsError.of(problem, defined({ file: name, line }));
  };
  const entries = new Entries();
  const content = text.replace(/^\uFEFF/, '');
  if (/^\s*([[{]|---|- |\w+:\s)/.test(content)) {
    const pending = parseData(content, refuse);
    for (const item of pending) for (const inner of readItem(item, entries, refuse)) pending.push(inner);
  } else {
    content.split('\n').forEach((line, at) => {
      if (line.trim() && !readLine(line.trim(), entries))
        refuse(`has ${quote(line.trim())}, which is neither a permission nor an operation`, at + 1);
    });
  }
  const catalog = entries.toCatalog();
  return Object.keys(catalog).length > 0 ? catalog : refuse('holds no permission, operation or role with permissions');
}

/** One catalogue with the entries of all. Of two roles with one name the later counts. */
export function mergeCatalogs(catalogs: readonly Catalog[]): Catalog {
  const entries = new Entries();
  for (const catalog of catalogs) {
    catalog.gcpPermissions?.forEach((value, key) => entries.gcpPermissions.set(key, value));
    catalog.gcpRoles?.forEach((value, key) => entries.gcpRoles.set(key, value));
    catalog.azureOperations?.forEach((operation) => entries.addOperation(operation));
    catalog.azureRoles?.forEach((value, key) => entries.azureRoles.set(key, value));
  }
  return entries.toCatalog();
}

type Refuse = (why: string) => never;

function parseData(text: string, refuse: Refuse): unknown[] {
  try {
    return [JSON.parse(text)];
  } catch {
    // gcloud writes YAML unless it is told otherwise, and a loop over it writes one JSON object after another.
    const { parseAllDocuments } = libraries.yaml();
    const documents = [...parseAllDocuments(text.replace(/^([}\]])\s*\n(?=[{[])/gm, '$1\n---\n'))];
    const fault = documents.flatMap(({ errors }) => errors)[0];
    if (fault) refuse(`is neither JSON nor YAML: ${fault.message.split('\n')[0].replace(/:$/, '')}`);
    try {
      return documents.map((document) => document.toJS({ maxAliasCount: 0 }));
    } catch {
      return refuse('has YAML aliases, which no export has');
    }
  }
}

/** A name, and after a tab what kind it is. An operation of unknown kind counts as both. */
function readLine(line: string, entries: Entries): boolean {
  const [name, kind = ''] = line.split('\t');
  if (GCP_PERMISSION.test(name) && !/^[A-Z]/.test(name)) {
    entries.gcpPermissions.set(name, { customRoles: kind !== 'NOT_SUPPORTED' });
  } else if (AZURE_OPERATION.test(name)) {
    entries.addOperation({ name, control: !/^(dataAction|true)$/i.test(kind), data: !/^(action|false)$/i.test(kind) });
  } else return false;
  return true;
}

/** Adds `item` to the entries if it is a role or an action. Returns the items nested in it, to be read next. */
function readItem(item: unknown, entries: Entries, refuse: Refuse): unknown[] {
  if (Array.isArray(item)) return item;
  if (typeof item === 'string') readLine(item, entries);
  if (!isRecord(item)) return [];
  const name = typeof item.name === 'string' ? item.name : '';
  const texts = (list: unknown): string[] =>
    asList(list ?? []).map((one) =>
      typeof one === 'string' ? one : refuse(`has ${quote(one)} among the permissions of ${quote(name)}`),
    );
  const role = isRecord(item.properties) ? item.properties : item;

  if (GCP_ROLE.test(name)) {
    // `gcloud iam roles list` leaves the permissions out, which does not mean that there are none.
    if (item.stage === 'DISABLED' || item.deleted) entries.gcpRoles.set(name, []);
    else if (item.includedPermissions) entries.gcpRoles.set(name, texts(item.includedPermissions));
  } else if (typeof role.roleName === 'string' && Array.isArray(role.permissions)) {
    const permissions = role.permissions.filter(isRecord).map((block): AzurePermissions => ({
      actions: texts(block.actions),
      notActions: texts(block.notActions),
      dataActions: texts(block.dataActions),
      notDataActions: texts(block.notDataActions),
      ...(typeof block.condition === 'string' && block.condition && { condition: block.condition }),
    }));
    const guid = (name || String(item.id)).split('/').at(-1) as string;
    entries.azureRoles.set(guid.toLowerCase(), { name: role.roleName, permissions });
  } else if (typeof item.isDataAction === 'boolean') {
    entries.addOperation({ name, control: !item.isDataAction, data: item.isDataAction });
  } else {
    const lists = ['operations', 'resourceTypes', 'permissions', 'roles', 'value'].flatMap((key) => item[key] ?? []);
    if (lists.length > 0 || 'operations' in item) return lists;
    const refused = item.customRolesSupportLevel === 'NOT_SUPPORTED' || item.onlyInPredefinedRoles === true;
    readLine(refused ? `${name}\tNOT_SUPPORTED` : name, entries);
  }
  return [];
}
