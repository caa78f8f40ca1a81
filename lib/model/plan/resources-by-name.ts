import type { Plan, PlannedResource } from './plan';

/** Finds the resource that an option such as `deadLetter` names. The compiler has checked that it exists. */
export function resourcesByName({ resources }: Pick<Plan, 'resources'>): (name: string) => PlannedResource {
  const byName = new Map(resources.map((resource) => [resource.name, resource]));
  return (name) => byName.get(name) as PlannedResource;
}
