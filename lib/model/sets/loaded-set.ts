import { isKnownDataAction } from '../clouds/azure-data-actions';
import { asList, unique } from '../basics/collections';
import { quote, quoteList, Reporter, type Place } from '../basics/diagnostics';
import type {
  AwsEntry,
  AzureBindings,
  AzureEntry,
  AzureGrant,
  Entry,
  GcpBindings,
  PermissionSet,
} from './permission-set';
import { permissionSetSchema } from './permission-set-schema';
import { copyPlainData } from '../basics/plain-data';
import { formatPath, validate, type Locate } from '../basics/validate';

interface Loaded {
  /** The entry's id, or its position from 1. */
  readonly key: string;
  /** The entry's key path inside the set. */
  readonly path: readonly (string | number)[];
}

export type LoadedAwsEntry = AwsEntry & Loaded;

export interface LoadedGcpEntry extends Entry, Loaded {
  readonly permissions: string[];
  readonly roles: string[];
  readonly binding: GcpBindings;
}

export interface LoadedAzureEntry extends Entry, Loaded, Required<AzureGrant> {
  readonly condition?: string;
  readonly builtInRoles: string[];
  readonly binding: AzureBindings;
  /** The data actions that were written under `actions` or `notActions`, and have been moved. */
  readonly moved: string[];
}

export type LoadedEntry = LoadedAwsEntry | LoadedGcpEntry | LoadedAzureEntry;

/** A valid set in normal form: each cloud has a list of entries, and options with two spellings are merged. */
export interface LoadedSet {
  readonly source: PermissionSet;
  readonly id: string;
  readonly aws: LoadedAwsEntry[];
  readonly gcp: LoadedGcpEntry[];
  readonly azure: LoadedAzureEntry[];
  /** Finds where each key of the set was written. Absent for a built-in set, so it also tells a user's set from one. */
  readonly locate?: Locate;
}

function keyed<T extends Entry>(platform: string, given: T | T[] | undefined): (T & Loaded)[] {
  return asList(given).map((entry, index) => ({
    ...entry,
    key: entry.id ?? String(index + 1),
    path: ['platforms', platform, ...(Array.isArray(given) ? [index] : [])],
  }));
}

function loadAzure(entry: AzureEntry & Loaded): LoadedAzureEntry {
  const { actions = [], dataActions = [], notActions = [], notDataActions = [] } = entry.grant;
  const excluded = [...notActions, ...asList(entry.notActions)];
  const control = (list: string[]): string[] => unique(list.filter((action) => !isKnownDataAction(action)));
  const moved = actions.filter(isKnownDataAction);
  // A `notActions` pattern must also exclude the actions that move to `dataActions`, or the move would widen the grant.
  const stillExcluded = excluded.filter(
    (action) => isKnownDataAction(action) || (moved.length && action.includes('*')),
  );
  return {
    ...entry,
    actions: control(actions),
    notActions: control(excluded),
    dataActions: unique([...moved, ...dataActions]),
    notDataActions: unique([...notDataActions, ...asList(entry.notDataActions), ...stillExcluded]),
    builtInRoles: entry.builtInRoles ?? [],
    moved: unique([...moved, ...excluded.filter(isKnownDataAction)]),
  };
}

/** Normalizes a set that is known to be valid. */
export function loadSet(source: PermissionSet, locate?: Locate): LoadedSet {
  return {
    source,
    id: source.id,
    locate,
    aws: keyed('aws', source.platforms.aws),
    gcp: keyed('gcp', source.platforms.gcp).map((entry) => ({
      ...entry,
      permissions: unique(entry.grant?.permissions ?? []),
      roles: unique([...asList(entry.grant?.roles), ...asList(entry.roles)]),
    })),
    azure: keyed('azure', source.platforms.azure).map(loadAzure),
  };
}

/** Validates a set that has been through `copyPlainData`, and reports its faults. */
export function readSet(value: unknown, locate: Locate, reporter: Reporter): LoadedSet | undefined {
  const id = (value as { id?: unknown } | null | undefined)?.id;
  const what = typeof id === 'string' ? `set ${quote(id)}` : 'a permission set';
  const source = validate(permissionSetSchema, value, { what, locate, reporter });
  return source && loadSet(source, locate);
}

/** Validates a set from anywhere, and throws all its faults at once. */
export function parseSet(value: unknown, locate?: Locate): LoadedSet {
  const reporter = new Reporter();
  const at = locate ?? ((path): Place => (path.length > 0 ? { path: formatPath(path) } : {}));
  const set = readSet(copyPlainData(value, at, reporter), at, reporter);
  reporter.throwIfErrors();
  return set as LoadedSet;
}

/** The warning for data actions that were written under `actions`. */
export function movedActionsMessage(set: LoadedSet, entry: LoadedAzureEntry): string {
  return `set ${quote(set.id)} lists ${quoteList(entry.moved)} under "actions" or "notActions", where Azure refuses data actions, so they were moved to the lists of data actions`;
}

/**
 * Whether a GCP permission is checked only on a folder or an organization.
 *
 * Such a permission grants nothing on a project or below, and Google refuses it in a project's custom role.
 */
export function isAboveProject(permission: string): boolean {
  return /^resourcemanager\.((folders|organizations)\.\w+|projects\.(list|create))$/.test(permission);
}
