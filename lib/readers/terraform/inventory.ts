import { triggersBetween } from '../triggers';
import { defined } from '../../model/basics/collections';
import type { DeployedResource, Identity, Trigger } from '../../model/deployment/contents';
import type { Scope } from '../../model/plan/plan';
import type { PlatformName } from '../../model/clouds/platform-name';
import { scopeOf } from '../scope';
import type { Doubt, Found } from './clouds';
import type { Instance } from './configuration/instance';

/** What is needed to ask about a resource. */
export interface Description {
  /** One of the library's types. */
  readonly type?: string;
  readonly physicalName: string;
  /** A `resourceCloudId` among them makes it a part of that resource, as a container is of its account. */
  readonly variables?: Readonly<Record<string, string | undefined>>;
}

/** Collects the identities, the resources and the doubts of one cloud. */
export class Inventory {
  public readonly doubts: Doubt[] = [];
  private readonly identities: Identity[] = [];
  private readonly resources: DeployedResource[] = [];
  private readonly ids = new Set<string>();
  private readonly ownIds = new Map<Scope, string>();
  private readonly sources: Found['sources'] = new Map();

  public constructor(private readonly platform: PlatformName) {}

  /** A part, such as a container, has the `cloudId` of its account, since its verbs are written in terms of that. */
  public scope(name: string, id: string, { type = '', physicalName, variables }: Description): Scope {
    const given = { resourceName: physicalName, resourceCloudId: id, ...defined(variables ?? {}) };
    const scope = { ...scopeOf(this.platform, type, name, given as Record<string, string>), physicalName };
    this.ownIds.set(scope, id);
    return scope;
  }

  public identity(instance: Instance, principal: string, scope?: Scope): void {
    const identity = { name: instance.address, principal, ...(scope && { scope }), ...instance.located() };
    this.identities.push(identity);
    this.sources.set(identity, { instance, id: scope?.cloudId });
    if (scope) this.ids.add(this.key(scope.cloudId));
  }

  /** Add what is created first: a data source for the same thing is then left out. */
  public resource(instance: Instance, scope: Scope, settings: Partial<DeployedResource> = {}): void {
    const { type: nativeType, isData: existing } = instance;
    this.add(scope, { ...instance.located(), nativeType, existing, runsAs: [], ...defined(settings) }, instance);
  }

  /** A resource that only a grant names. It has no address, and its name is its id. */
  public mentioned(by: Instance, scope: Scope, settings: Partial<DeployedResource> = {}): void {
    const { template, place } = by.located();
    this.add(scope, { template, place, existing: true, runsAs: [], ...defined(settings) });
  }

  public has(cloudId: string): boolean {
    return this.ids.has(this.key(cloudId));
  }

  public found(): Found {
    return { identities: this.identities, resources: this.resources, doubts: this.doubts, sources: this.sources };
  }

  /** Azure ignores case in ids. */
  private key(cloudId: string): string {
    return this.platform === 'azure' ? cloudId.toLowerCase() : cloudId;
  }

  private add(scope: Scope, rest: Omit<DeployedResource, keyof Scope>, instance?: Instance): void {
    const id = this.ownIds.get(scope) ?? scope.cloudId;
    if (rest.existing && this.has(id)) return;
    const resource = { ...scope, ...rest };
    this.resources.push(resource);
    this.ids.add(this.key(id));
    this.sources.set(resource, { instance, id });
  }
}

/** Resources before data sources. */
export function createdFirst(instances: readonly Instance[]): Instance[] {
  return [...instances.filter(({ isData }) => !isData), ...instances.filter(({ isData }) => isData)];
}

/** Converts the result of `Settings.flag` to the form of `DeployedResource.public`. */
export function maybeOn(flag: boolean | string): { onlyIf?: string } | undefined {
  return flag === false ? undefined : flag === true ? {} : { onlyIf: flag };
}

/** The triggers that one instance makes, from each of `from` to each of `to`. */
export function linked(
  instance: Instance,
  from: readonly string[],
  on: Trigger['on'],
  to: readonly string[],
): Trigger[] {
  const { onlyIf } = instance.source;
  return triggersBetween(from, on, to, onlyIf);
}
