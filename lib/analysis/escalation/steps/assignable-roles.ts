// On Azure, a condition can limit which roles someone may assign.
import { unique } from '../../../model/basics/collections';
import type { UseQuestion } from '../../effects/use';
import { usesOf } from '../../effects/uses';
import { permissionsOf } from '../../policies/azure/roles';
import type { Operation } from '../../policies/clause';
import type { Model } from '../../policies/model';
import type { Principal } from '../../policies/principal';
import { builtInRole } from '../../catalogs/azure-roles';

const ROLE_KEY = '@request[microsoft.authorization/roleassignments:roledefinitionid]';
const GUID = /[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}/gi;
const ANY_OTHER_ROLE = 'ffffffff-ffff-4fff-8fff-ffffffffffff';

/** The verbs that a principal can get on a resource by assigning itself a role. Undefined if there is no limit. */
export function assignableVerbs(
  model: Model,
  own: Principal,
  { use, scope, requests }: UseQuestion,
): string[] | undefined {
  if (use.action !== 'Microsoft.Authorization/roleAssignments/write') return undefined;
  const [request] = requests;
  const mayAssign = (id: string): boolean => own.allows(request, new Map([[ROLE_KEY, [id]]])) !== false;
  if (mayAssign(ANY_OTHER_ROLE)) return undefined;
  const named = [...own.clausesNear(request)].flatMap(({ source }) => source.condition?.match(GUID) ?? []);
  const roles = unique(named)
    .filter(mayAssign)
    .map((id) => id.toLowerCase().replace(/^(\w{8})(\w{4})(\w{4})(\w{4})/, '$1-$2-$3-$4-'))
    .map(
      (id) =>
        model.deployment.azure?.roles.find((role) => role.id === id) ??
        model.catalog.azureRoles?.get(id) ??
        builtInRole(id),
    );
  if (roles.length === 0 || roles.includes(undefined)) return undefined;

  const blocks = roles.flatMap((role) => role?.permissions ?? []).map((block) => permissionsOf(block, model.catalog));
  const gives = (templates: readonly { readonly operation: Operation }[]): boolean =>
    templates.every(({ operation }) => !operation.ungoverned && blocks.some((covers) => covers(operation) !== false));
  const uses = usesOf(model)
    .on(scope.type)
    .filter(({ templates }) => gives(templates));
  if (uses.some(({ entry }) => entry.gains || entry.opens === 'all')) return undefined;
  return unique([
    ...model.requests.verbsOf(scope.type).filter((verb) => gives(model.requests.templatesOf(scope.type, verb))),
    ...uses.flatMap(({ entry }) => entry.verbs ?? (entry.opens as readonly string[] | undefined) ?? []),
  ]);
}
