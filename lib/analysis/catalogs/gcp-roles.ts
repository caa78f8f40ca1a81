// What Google's predefined roles, and the basic ones, give on the services that the library knows.
import { getOrCreate } from '../../model/basics/collections';
import { matchesWildcard } from '../../model/basics/wildcard';
import { tables } from '../on-demand';

const PROJECT = 'resourcemanager.projects.get,list';

interface Table {
  readonly permissions: ReadonlySet<string>;
  /** By the role's full name, as data/gcp-roles.ts writes them. */
  readonly terms: ReadonlyMap<string, string>;
}

let loaded: Table | undefined;
const holdings = new Map<string, ReadonlySet<string>>();
const lists = new Map<ReadonlySet<string>, readonly string[]>();

/** Undefined for a role that the table does not know, and for a permission that it does not cover. */
export function predefinedRoleHolds(role: string, permission: string): boolean | undefined {
  return table().permissions.has(permission) ? heldBy(role)?.has(permission) : undefined;
}

/** Those of a role's permissions that the table covers. Undefined for a role that it does not know. */
export function predefinedRolePermissions(role: string): readonly string[] | undefined {
  const held = heldBy(role);
  return held && getOrCreate(lists, held, () => [...held].sort());
}

/** The permissions for which the table answers. */
export function coveredPermissions(): ReadonlySet<string> {
  return table().permissions;
}

/** The names of the roles that the table knows. */
export function predefinedRoles(): string[] {
  return [...table().terms.keys()];
}

function heldBy(role: string): ReadonlySet<string> | undefined {
  const terms = table().terms.get(role);
  if (terms === undefined) return undefined;
  return getOrCreate(holdings, terms, () => new Set(terms.split(' ').filter(Boolean).flatMap(expand)));
}

function expand(term: string): string[] {
  if (term === '+project') return expand(PROJECT);
  if (term.startsWith('@')) return [...(heldBy(`roles/${term.slice(1)}`) as ReadonlySet<string>)];
  const cut = term.lastIndexOf('.') + 1;
  const names = term
    .slice(cut)
    .split(',')
    .map((verb) => term.slice(0, cut) + verb);
  if (!term.includes('*')) return names;
  return [...table().permissions].filter((permission) => names.some((name) => matchesWildcard(name, permission)));
}

function table(): Table {
  return (loaded ??= { permissions: readPermissions(), terms: readRoles() });
}

function readPermissions(): Set<string> {
  const { PERMISSIONS } = tables.gcpPermissions();
  const lines = PERMISSIONS.trim().replace(/\n +/g, ' ').split('\n');
  return new Set(
    lines.flatMap((line) => {
      const [collection, verbs] = line.split(': ');
      return verbs.split(' ').map((verb) => `${collection}.${verb}`);
    }),
  );
}

function readRoles(): Map<string, string> {
  const { ROLES } = tables.gcpRoles();
  const roles = new Map<string, string>();
  let prefix = '';
  for (const line of ROLES.trim()
    .replace(/\n {2,}/g, ' ')
    .split('\n')) {
    if (line.startsWith(' ')) {
      const [names, terms = ''] = line.trim().split(' = ');
      for (const name of names.split(' ')) roles.set(prefix + name, terms);
    } else prefix = line === '(basic)' ? 'roles/' : `roles/${line}.`;
  }
  return roles;
}
