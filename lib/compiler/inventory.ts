import { MANAGEMENT_PROFILE } from '../model/declarations/access-model';
import { asList, defined, groupBy, sortedUnique, sortKeys } from '../model/basics/collections';
import { quote, type Place } from '../model/basics/diagnostics';
import type { ComputeOptions } from '../model/plan/options';
import type { PlannedIdentity, PlannedResource } from '../model/plan/plan';
import type { Owner } from '../model/plan/plan-documents';
import { suggest } from '../model/basics/suggest';
import { agentName, agentPurposes } from '../model/declarations/wiring';
import { isDelegated, type Compilation, type Target } from './compilation';
import { registryKey, repositoryOf } from './resources/images';
import { locateIdentity } from './resources/created';
import { profileOf, ResourcePlanner } from './resources/planner';

/** The stack's profiles, identities and resources: everything that can have a grant or be the scope of one. */
export class Inventory {
  /**
   * All profile names: the declared ones, the manager's, and those generated for compute with no profile or for wiring.
   */
  public readonly profiles: string[];
  /** The generated profiles that cloud services act as, each with the name of the resource that needs it. */
  public readonly agents = new Map<string, string>();
  public readonly identities = new Map<string, Target<PlannedIdentity>>();
  public readonly resources = new Map<string, Target<PlannedResource>>();
  private readonly byType: Map<string, Target<PlannedResource>[]>;
  private readonly owners = new Map<string, Owner>();
  private readonly profileSet: Set<string>;

  public constructor(private readonly compilation: Compilation) {
    const { declarations, stack } = compilation;
    const declared = declarations.resources.all();
    for (const { name, value } of declared.filter((one) => !one.value.existing)) {
      for (const purpose of agentPurposes(value, stack.platform)) this.agents.set(agentName(name, purpose), name);
    }
    this.profiles = sortedUnique([
      ...declarations.profiles.names(),
      ...declared.flatMap((one) => asList(profileOf(one)).filter((profile) => profile === `@${one.name}`)),
      ...this.agents.keys(),
      ...(stack.settings.manager ? [MANAGEMENT_PROFILE] : []),
    ]);
    this.profileSet = new Set(this.profiles);
    for (const name of this.profiles.filter((profile) => !isDelegated(stack, profile))) {
      const identity = locateIdentity(compilation, name);
      this.identities.set(name, identity);
      this.registerId(identity.planned.cloudId, { kind: 'profile', name });
    }
    const planner = new ResourcePlanner(compilation);
    const planned = declared.flatMap((one) => asList(planner.plan(one)));
    const registries = new Map(
      planned.flatMap((one) =>
        asList(one.variables.registryUri).map((uri) => [registryKey(uri, stack.platform), one] as const),
      ),
    );
    for (const one of planned) {
      const { name, existing, cloudId, physicalName, place } = one.planned;
      this.resources.set(name, one.planned.profile === undefined ? one : this.withCompute(one, registries));
      this.registerId(cloudId, { kind: 'resource', name }, place);
      if (!existing) this.registerId(physicalName, { kind: 'resource', name }, place);
    }
    this.byType = groupBy(this.resources.values(), ({ planned: { type } }) => type);
  }

  public ofType(type: string): Target<PlannedResource>[] {
    return this.byType.get(type) ?? [];
  }

  public hasProfile(name: string): boolean {
    return this.profileSet.has(name);
  }

  /** Reports a reference to an unknown profile or to the manager's. `who` is the subject of the message. */
  public checkProfile(name: string, who: string, place: Place): boolean {
    const { reporter } = this.compilation;
    if (name === MANAGEMENT_PROFILE) {
      const message = `${who} names the profile "management", which only the manager can use`;
      reporter.error(
        { code: 'management-profile', message, fix: 'Declare a profile with another name, and use that.' },
        place,
      );
    } else if (!this.hasProfile(name) || this.agents.has(name)) {
      const message = `${who} names the profile ${quote(name)}, which does not exist`;
      const fix = suggest(
        name,
        this.compilation.declarations.profiles.names(),
        'Profiles are the keys of "permissions".',
      );
      reporter.error({ code: 'unknown-profile', message, fix }, place);
    } else return true;
    return false;
  }

  /** The declared resource or identity that is, or contains, the thing with this GCP name or ARM id. */
  public ownerOf(scope: string): Owner | undefined {
    const parts = scope.split('/');
    for (let length = parts.length; length > 0; length--) {
      const owner = this.owners.get(parts.slice(0, length).join('/'));
      if (owner) return owner;
    }
    // A companion of a resource, such as a queue's subscription, has the same physical name as the resource.
    return parts.map((part) => this.owners.get(part)).find(Boolean);
  }

  private registerId(key: string, owner: Owner, place?: Place): void {
    const other = this.owners.get(key);
    if (other && other.name !== owner.name) {
      const message = `${quote(other.name)} and ${quote(owner.name)} both refer to ${quote(key)}`;
      const fix = 'If they are the same existing resource, declare it once. Otherwise rename one of them.';
      this.compilation.reporter.error({ code: 'duplicate-name', message, fix }, place);
    }
    this.owners.set(key, owner);
  }

  /** Checks the profile and the registry of a function or a build, and adds `identityId` and `imageRepository`. */
  private withCompute(
    { planned, variables }: Target<PlannedResource>,
    registries: Map<string, Target<PlannedResource>>,
  ): Target<PlannedResource> {
    const { declarations, reporter, stack } = this.compilation;
    const { name, profile = '', lifecycle } = planned;
    const what = `resource ${quote(name)}`;
    const { locate } = declarations.resources.get(name)!;
    if (!this.hasProfile(profile) || this.agents.has(profile) || profile === MANAGEMENT_PROFILE)
      this.checkProfile(profile, what, locate(['permissions']));
    const { image = '', registryServer } = planned.options as Partial<ComputeOptions>;
    const registry = registries.get(registryKey(registryServer ?? image, stack.platform));
    if (
      registry &&
      !registry.planned.existing &&
      (stack.part === 'all' || (lifecycle === 'live') === (registry.planned.lifecycle === 'live')) &&
      planned.type === 'function'
    ) {
      const message = `${what} takes its image from ${quote(registry.planned.name)}, which will still be empty on the first deployment, since the same template creates both`;
      const fix =
        'Make the function live and deploy the setup part before the live part, or deploy the registry and push the image first.';
      reporter.warning({ code: 'empty-registry', message, fix, resource: name }, locate(['image']));
    } else if (registryServer && !registry) {
      const message = `${what} pulls from ${quote(registryServer)} with its own identity, but the stack does not declare that registry, and so cannot grant the pull`;
      const fix = `Declare the registry as an existing resource and give the profile "${planned.type}/execute", or assign the pull role outside the stack.`;
      reporter.warning({ code: 'undeclared-registry', message, fix, resource: name }, locate(['image']));
    }
    const added = defined({
      identityId: this.identities.get(profile)?.planned.cloudId,
      imageRepository: registry?.planned.cloudId ?? repositoryOf(image, stack),
    }) as Record<string, string>;
    return {
      planned: { ...planned, variables: sortKeys({ ...planned.variables, ...added }) },
      variables: { ...variables, ...added },
    };
  }
}
