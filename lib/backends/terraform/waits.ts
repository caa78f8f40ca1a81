import type { Plan } from '../../model/plan/plan';
import type { Owner } from '../../model/plan/plan-documents';
import type { Element } from './element';
import type { Wait } from './host';
import type { TerraformLayer } from './layer';

/** The elements made for each resource and each profile. */
export type Created = Readonly<Record<Owner['kind'], Map<string, readonly Element[]>>>;

/** What compute needs before it can start. */
export interface Startup {
  /** For each resource type that runs code, the path to the argument that names its identity: empty if several do. */
  readonly runsAs: Readonly<Record<string, readonly string[]>>;
  /** By profile, the grants to create first. */
  readonly grants: ReadonlyMap<string, readonly Element[]>;
}

/**
 * The rules by which the app's own resources wait for ours.
 *
 * A `cloudId` or a `principal` is plain text, from which Terraform derives no order. But a cloud refuses most
 * references to what does not exist yet, and refuses compute whose identity cannot yet pull its image or read its
 * secrets.
 */
export function waitsOf(
  plan: Plan,
  created: Created,
  startup: Startup,
  { values, elements }: Pick<TerraformLayer, 'values' | 'elements'>,
): Wait[] {
  const named = (text: string, [main]: readonly Element[]): Wait => ({
    text: values.resolve(text),
    // Where the library wrote the text itself, it has already added the dependencies that are needed. A function need
    // not wait for what its environment names.
    exempt: (address) => elements.get(address)?.holds(text) ?? false,
    targets: [main.address],
  });
  const ofResources = plan.resources.flatMap(({ name, cloudId }) => {
    const made = created.resource.get(name);
    return made?.length ? [named(cloudId, made)] : [];
  });
  const ofProfiles = plan.profiles.flatMap(({ name, identity }): Wait[] => {
    const made = created.profile.get(name);
    if (!identity || !made) return [];
    // On Azure the principal is a reference already, and compute names an identity by its id.
    const text = plan.platform === 'azure' ? identity.cloudId : identity.principal;
    const compute: Wait = {
      text: values.resolve(text),
      address: made[0].address,
      within: startup.runsAs,
      targets: [made[0], ...(startup.grants.get(name) ?? [])].map(({ address }) => address),
    };
    return [compute, named(text, made)];
  });
  return [...ofProfiles, ...ofResources];
}
