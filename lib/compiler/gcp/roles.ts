import { gcpCustomRole, gcpRoleName } from '../../generators/gcp-documents';
import { camelCase, words } from '../../generators/names';
import { getOrCreate, sortBy } from '../../model/basics/collections';
import { deployedLength } from '../../model/plan/deferred';
import { PermissionsError, quote, quoteList } from '../../model/basics/diagnostics';
import { nameHash } from '../../model/basics/hash';
import { isAboveProject, type LoadedGcpEntry } from '../../model/sets/loaded-set';
import type { StackSettings } from '../../model/plan/plan';
import type { GcpRole } from '../../model/plan/plan-documents';
import type { BoundEntry } from '../grants/bind';
import type { GrantContext } from '../grants/grant-context';
import { stableKey } from '../names';

const MAX_ROLE_ID_LENGTH = 64;

export function roleIdSuffix({ settings }: StackSettings): string | undefined {
  return settings.name === 'gcp' ? settings.roleIdSuffix : undefined;
}

/** The custom roles: one for each entry in use, whatever the number of profiles. */
export class GcpRoles {
  private readonly roles = new Map<string, GcpRole>();

  public constructor(private readonly grantContext: GrantContext) {}

  /** The role to bind at `scope`. A project's role can be granted only in that project, so each project gets its own. */
  public roleFor(bound: BoundEntry<LoadedGcpEntry>, scope: string): GcpRole | undefined {
    const { scopedSet, entry, variables } = bound;
    const { set } = scopedSet;
    const { stack } = this.grantContext.compilation;
    if (entry.permissions.length === 0) return undefined;
    if (/^(folders|organizations)\//.test(scope)) {
      const message = `a project's custom role cannot be bound on ${quote(scope)}`;
      throw PermissionsError.of({
        code: 'unknown-scope',
        message,
        fix: 'Instead of listing "permissions", name existing roles under "roles".',
      });
    }
    const named = /^projects\/([^/]+)/.exec(scope)?.[1];
    const project =
      named === undefined || named === '_' || named === variables.projectNumber ? variables.projectName : named;
    // The id never depends on the permissions: Google blocks a deleted role's id for weeks, so an edit must keep it.
    const identity = `${set.id}#${entry.key}${project === stack.variables.projectName ? '' : `@${project}`}`;
    return getOrCreate(this.roles, identity, () => {
      const start = `${stack.prefix.replaceAll('-', '_')}_`;
      const end = ['', nameHash(identity), roleIdSuffix(stack)].filter((part) => part !== undefined).join('_');
      const roleId =
        start + camelCase(words(set.id)).slice(0, MAX_ROLE_ID_LENGTH - deployedLength(start) - end.length) + end;
      const permissions = this.projectPermissions(bound);
      const document = gcpCustomRole(set, { ...entry, permissions }, gcpRoleName(roleId, { projectName: project }));
      const { quotas } = this.grantContext;
      quotas.use('gcp-permissions-per-role', permissions.length, `set ${quote(set.id)}`, scopedSet.place);
      const size = Buffer.byteLength([document.title, document.description, ...permissions].join(''));
      quotas.use('gcp-role-size', size, `set ${quote(set.id)}`, scopedSet.place);
      return { key: stableKey(stack, [set.id], identity), set: set.id, project, roleId, document };
    });
  }

  public all(): GcpRole[] {
    return sortBy(this.roles.values(), ({ key }) => key);
  }

  /**
   * The entry's permissions, without those checked only on a folder or an organization, which a project's role cannot
   * have.
   */
  private projectPermissions({ scopedSet: { set, place }, entry }: BoundEntry<LoadedGcpEntry>): string[] {
    const above = entry.permissions.filter(isAboveProject);
    if (above.length === 0) return entry.permissions;
    const code = 'permission-above-project';
    const why = `only a folder or an organization can grant ${quoteList(above, 4)}`;
    const fix = 'If you need that, use "roles" to bind an existing role on the folder or the organization.';
    if (above.length === entry.permissions.length) {
      throw PermissionsError.of({ code, message: `${why}, which leaves a project's custom role empty`, fix });
    }
    const message = `${why}, so the custom role of set ${quote(set.id)} leaves that out`;
    this.grantContext.compilation.reporter.notice({ code, message, fix, set: set.id }, place);
    return entry.permissions.filter((permission) => !isAboveProject(permission));
  }
}
