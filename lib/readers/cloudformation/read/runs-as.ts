// The roles that a resource acts as.
import { isRecord, own, unique } from '../../../model/basics/collections';
import type { Resource } from '../evaluate/resource';
import { ROLE_PROPERTY, RUNS_AS, type RunsAs } from '../types/compute-types';
import type { Inventory } from './inventory';

/** The longest real chain leads from an Auto Scaling group to its instance profile. A longer one is a cycle. */
const MAX_STEPS = 4;

/** The ARNs of the roles. The first is the main one. */
export function runsAs(resource: Resource, inventory: Inventory, steps = 0): string[] {
  const { stack } = resource;
  const roles = Object.entries(rolePaths(resource)).flatMap(([path, kind]) =>
    resource.texts(path, resource.when).flatMap(({ value }) => {
      if (value === '') return [];
      if (kind === 'role') return [inventory.arnOf(kind, value, stack, resource.type !== 'AWS::IAM::InstanceProfile')];
      const found = steps < MAX_STEPS ? inventory.find(kind, value, stack) : [];
      // What the templates do not create may hold any role.
      if (found.length === 0) return [stack.unknown('RoleOf', value)];
      return found.flatMap((next) => runsAs(next, inventory, steps + 1));
    }),
  );
  return unique(roles);
}

/** The paths of the properties that lead to a role. */
export function rolePaths(resource: Resource): RunsAs {
  const listed = own(RUNS_AS, resource.type);
  if (listed) return listed;
  if (!resource.type.startsWith('AWS::') || resource.type.startsWith('AWS::IAM::')) return {};
  const paths: Record<string, 'role'> = {};
  const visit = (node: unknown, path: string): void => {
    if (typeof node !== 'object' || node === null) return;
    resource.stack.budget.deeper(() => {
      for (const [key, held] of Object.entries(node)) {
        const isStep = isRecord(node) && !key.startsWith('Fn::');
        const inner = isStep ? `${path}${path && '.'}${key}` : path;
        if (isStep && ROLE_PROPERTY.test(key) && isReference(held)) paths[inner] = 'role';
        else if (!/^Fn::(?!If$)/.test(key)) visit(held, inner);
      }
    });
  };
  visit(resource.written, '');
  return paths;
}

/** Whether a value is an ARN or an intrinsic function, or a list of them, and not a word such as `MASTER`. */
function isReference(written: unknown): boolean {
  const first: unknown = Array.isArray(written) ? written[0] : written;
  return typeof first === 'string'
    ? first.startsWith('arn:')
    : isRecord(first) && /^(Ref$|Fn::)/.test(Object.keys(first)[0] ?? '');
}
