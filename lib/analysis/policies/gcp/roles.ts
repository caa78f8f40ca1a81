import { groupBy } from '../../../model/basics/collections';
import type { GcpContents } from '../../../model/deployment/contents';
import { quote } from '../../../model/basics/diagnostics';
import { isDeferred } from '../../../model/plan/deferred';
import { and, or, some } from '../../matching/truth';
import type { Catalog } from '../../types';
import type { ClauseSource } from '../clause';
import { isDeployed } from '../cloud';
import { predefinedRoleHolds } from '../../catalogs/gcp-roles';

/** What a role holds. */
export type Role = Pick<ClauseSource, 'actions' | 'covers' | 'through'> & { readonly title: string };

/** Looks a role up in the source's custom roles, then in the catalogue, then in the library's own table. */
export function roleReader(custom: GcpContents['roles'], catalog: Catalog): (role: string) => Role {
  const defined = groupBy(custom, ({ name }) => name);
  return (role) => {
    const versions = defined.get(role);
    if (versions) {
      const held = versions.map((one) => ({ deployed: isDeployed(one), permissions: new Set(one.permissions) }));
      const actions = versions.flatMap(({ permissions }) => permissions);
      const unknown = actions.filter(isDeferred).map((one) => `which permission ${one} is`);
      return {
        title: `the custom role ${role.slice(role.lastIndexOf('/') + 1)}`,
        actions,
        covers: ({ action }) =>
          or(
            some(held, ({ deployed, permissions }) => and(permissions.has(action), deployed)),
            unknown.length > 0 && unknown,
          ),
      };
    }
    const listed = catalog.gcpRoles?.get(role);
    const permissions = listed && new Set(listed);
    const covers: ClauseSource['covers'] = ({ action }) => {
      const holds = permissions?.has(action) ?? predefinedRoleHolds(role, action);
      return holds ?? [`whether the role ${quote(role)} holds ${action}, which a catalogue would tell`];
    };
    return { title: role, actions: [role], covers };
  };
}
