import { IDENTITY_TYPE } from '../../model/declarations/access-model';
import { sortedUnique } from '../../model/basics/collections';
import type { PlannedType } from '../../model/plan/plan';
import { plannedType } from '../../model/plan/planned-type';
import { builtInType, findType, type Compilation } from '../compilation';
import type { Inventory } from '../inventory';

/** The types in use, so that a Plan can answer questions without the declarations that it came from. */
export function planTypes(compilation: Compilation, inventory: Inventory): Record<string, PlannedType> {
  const names = sortedUnique([IDENTITY_TYPE, ...[...inventory.resources.values()].map(({ planned }) => planned.type)]);
  return Object.fromEntries(
    names.map((name) => {
      const onCloud = findType(compilation, name)?.platforms[compilation.stack.platform];
      return [name, plannedType(onCloud, builtInType(compilation, name))];
    }),
  );
}
