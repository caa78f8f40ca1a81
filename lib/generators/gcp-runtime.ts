import { gcpExpressionProblem } from '../model/conditions/gcp-expression';
import { PermissionsError } from '../model/basics/diagnostics';
import { nameHash } from '../model/basics/hash';
import type { LoadedGcpEntry } from '../model/sets/loaded-set';
import type { PermissionSet } from '../model/sets/permission-set';
import { gcpBindings, gcpCustomRole, gcpMember, gcpRoleName } from './gcp-documents';
import type { Json } from '../model/basics/json';
import { takeUniqueName } from '../model/basics/collections';
import type { GeneratorOptions } from './options';
import { GeneratorRequest, unmetVariables } from './request';
import { camelCase, entryWords } from './names';

/** The full name of the custom role of each entry that has permissions. A role id must have 3 to 64 characters. */
function roleNames({ set, variables }: GeneratorRequest): Map<LoadedGcpEntry, string> {
  const taken = new Set<string>();
  const withRole = set.gcp.filter((entry) => entry.permissions.length && !unmetVariables(entry, variables).length);
  return new Map(
    withRole.map((entry) => {
      const id = takeUniqueName(taken, camelCase(entryWords(set, entry, set.gcp)));
      const legal = id.length >= 3 && id.length <= 64 ? id : `${id.slice(0, 55)}_${nameHash(id)}`;
      return [entry, gcpRoleName(legal, variables)];
    }),
  );
}

/** Turns a permission set into custom roles and policy bindings to send to Google Cloud's IAM API. */
export class GcpRuntime {
  /** One custom role for each entry that has permissions. The roles do not depend on `target`. */
  public static customRoles(set: PermissionSet, options: GeneratorOptions): Json[] {
    const request = new GeneratorRequest('gcp', set, options);
    return [...roleNames(request)].map(([entry, name]) => gcpCustomRole(request.set, entry, name));
  }

  /**
   * The role bindings for `principal`, as an IAM policy of version 3.
   *
   * Each binding has an extra key, `scope`, which names the project or resource whose policy it belongs in.
   */
  public static bindings(set: PermissionSet, options: GeneratorOptions): Json {
    const request = new GeneratorRequest('gcp', set, options);
    const names = roleNames(request);
    const bindings = request.bound(request.set.gcp).flatMap(([entry, binding]) =>
      gcpBindings(entry, binding, request.variables, {
        customRole: names.get(entry),
        member: gcpMember(request.principal),
      }),
    );
    const problem = bindings
      .map(({ condition }) => condition && gcpExpressionProblem(condition.expression))
      .find(Boolean);
    if (problem) throw PermissionsError.of(problem);
    return { version: 3, bindings };
  }

  private constructor() {}
}
