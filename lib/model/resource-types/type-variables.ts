import type { ResourceTypePlatform } from './resource-type';
import { tryFill } from '../basics/template';
import type { Variables } from '../sets/variables';

/** The variables that a type adds: `resourceCloudId` and its own. Skips any that is already given or lacks an input. */
export function typeVariables(type: ResourceTypePlatform, variables: Variables): Record<string, string> {
  const all: Record<string, string> = { ...variables };
  const added: Record<string, string> = {};
  const templates = Object.entries({ resourceCloudId: type.cloudId, ...type.variables });
  // Two passes, since the id may use the type's variables, and those may use the id.
  for (const [name, template] of [...templates, ...templates]) {
    const value = Object.hasOwn(all, name) ? undefined : tryFill(template, all);
    if (value !== undefined) all[name] = added[name] = value;
  }
  return added;
}
