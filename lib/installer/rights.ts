import { sortedUnique } from '../model/basics/collections';
import { isInPart, type Plan, type PlannedResource } from '../model/plan/plan';

/** Actions that the installer needs for one purpose. */
export interface Right {
  /** Such as `buckets`. */
  readonly purpose: string;
  readonly actions: readonly string[];
  /** Where the actions apply: ARN patterns, a scope or a condition. */
  readonly on: readonly string[];
}

/** What whoever deploys a template needs, to create, update and remove it. Texts may hold a Plan's placeholders. */
export interface InstallerRights {
  readonly rights: Right[];
  /** The policy or the roles, by the name of their file. */
  readonly documents: Readonly<Record<string, object>>;
  /** The commands that apply the documents, run in their folder. Each is split where its line may be broken. */
  readonly commands: string[][];
  /** What the rights allow beyond deploying this template, in full sentences. */
  readonly stillAllows: string[];
  /** What else must be true before the template deploys, in full sentences. */
  readonly requirements: string[];
  /** On Google Cloud, the services to enable. */
  readonly apis?: string[];
  /**
   * On Google Cloud, the organization policy constraints that could block the stack. `must` says how each must be set.
   */
  readonly organizationPolicies?: { readonly constraint: string; readonly must: string }[];
}

/** Splits `names` at white space, and puts `prefix` before each word. */
export function actions(prefix: string, ...names: (string | false | undefined)[]): string[] {
  const words = names.flatMap((list) => (list ? list.trim().split(/\s+/) : []));
  return sortedUnique(words.map((word) => prefix + word));
}

/** The resources of a type that the Plan's template creates. */
export function created({ resources, part }: Plan, type: string): PlannedResource[] {
  return resources.filter((resource) => resource.type === type && isInPart(part, resource));
}

/** Whether the template creates identities and grants. */
export function writesAccess({ part, profiles }: Plan): boolean {
  return part !== 'live' && profiles.length > 0;
}

export function isPublic({ options }: PlannedResource): boolean {
  return options.ingress === 'public';
}
