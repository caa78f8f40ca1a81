import type { GcpCustomRole, GcpPolicyBinding } from '../model/clouds/documents';
import { TEXT_LIMITS } from '../model/clouds/limits';
import type { LoadedGcpEntry, LoadedSet } from '../model/sets/loaded-set';
import type { GcpBinding } from '../model/sets/permission-set';
import { fill } from '../model/basics/template';
import type { Variables } from '../model/sets/variables';
import { celEncoder, SCOPE } from './encoders';
import { truncate, entryWords } from './names';

/** The full name of a custom role of the project in `variables`. */
export function gcpRoleName(roleId: string, variables: Variables): string {
  return `${fill('projects/${projectName}', variables, SCOPE)}/roles/${roleId}`;
}

/** Turns an entry into a custom role. */
export function gcpCustomRole(set: LoadedSet, entry: LoadedGcpEntry, name: string): GcpCustomRole {
  return {
    title: truncate(entryWords(set, entry, set.gcp).join(' '), TEXT_LIMITS.gcpRoleTitleBytes),
    description: truncate(set.source.description ?? entry.description ?? '', TEXT_LIMITS.gcpRoleDescriptionBytes),
    stage: 'GA',
    includedPermissions: entry.permissions,
    name,
  };
}

/** A principal as the member of a binding. An email with no prefix is taken to be a service account. */
export function gcpMember(principal: string): string {
  return /^([A-Za-z]+:|all(Authenticated)?Users$)/.test(principal) ? principal : `serviceAccount:${principal}`;
}

/** Turns an entry into bindings: one for its custom role, if it has one, and one for each of its `roles`. */
export function gcpBindings(
  entry: LoadedGcpEntry,
  binding: GcpBinding,
  variables: Variables,
  holder: { readonly customRole: string | undefined; readonly member: string },
): GcpPolicyBinding[] {
  const scope = fill(binding.scope, variables, SCOPE);
  const given = binding.condition;
  const condition = given && {
    title: fill(given.title, variables),
    ...(given.description !== undefined && { description: fill(given.description, variables) }),
    expression: fill(given.expression, variables, celEncoder()),
  };
  const roles = [
    ...(holder.customRole ? [holder.customRole] : []),
    ...entry.roles.map((r) => fill(r, variables, SCOPE)),
  ];
  return roles.map((role) => ({ role, members: [holder.member], ...(condition && { condition }), scope }));
}
