// Everything that the templates deploy, and what has been read of it so far.
import { defined, getOrCreate, groupBy } from '../../../model/basics/collections';
import type { AzureContents, DeployedResource, Identity, Located, Unread } from '../../../model/deployment/contents';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { parseId } from '../../azure/ids';
import { digestOf } from '../../digest';
import type { Resource } from '../deployments/resource';
import { choicesOf, itemsOf, memberOf } from '../expressions/access';
import type { Unknowns } from '../expressions/unknowns';
import { allOf, asBoolean, asText, type Possible } from '../expressions/values';
import { Names } from './names';
import { meaningOf } from './types';

export class Inventory {
  public readonly identities: Identity[] = [];
  public readonly resources = new Map<string, DeployedResource>();
  public readonly azure: AzureContents = { roles: [], assignments: [], credentials: [] };
  public readonly unread: Unread[] = [];
  /** The custom roles whose actions are not known, by their GUIDs. */
  public readonly unknownRoles = new Map<string, Unread>();
  public readonly names: Names;
  /** The resources that the templates create, without those marked `existing`. */
  public readonly created: Resource[];
  private readonly byId: Map<string, Resource[]>;
  private readonly addresses = new Map<string, string>();

  public constructor(
    public readonly all: Resource[],
    public readonly unknowns: Unknowns,
  ) {
    this.names = new Names(unknowns);
    this.created = all.filter((one) => !one.existing);
    this.byId = groupBy(this.created, (one) => lowerCaseId(one.id));
    // Resources may share a name, as an App Service plan and its site do. The one likelier to be asked about gets it.
    for (const one of this.created) if (meaningOf(one.type).libraryType) this.addressOf(one);
    for (const one of this.created) if (one.get('identity') !== undefined) this.addressOf(one);
  }

  /** Several resources may have one id, if they are under different conditions or the later updates the earlier. */
  public withId(id: string): Resource[] {
    return this.byId.get(lowerCaseId(id)) ?? [];
  }

  public addressOf({ id, name, nativeType, props }: Resource): string {
    return this.addressOfId(id, name, nativeType, props.symbol);
  }

  public addressOfId(id: string, name: string, type: string, symbol?: string): string {
    return getOrCreate(this.addresses, lowerCaseId(id), () => this.names.claim(name, type, symbol));
  }

  public locate(resource: Resource, ...conditions: (string | undefined)[]): Located & { address: string } {
    const address = this.addressOf(resource);
    const template = resource.props.deployment.props.root.name;
    return defined({
      template,
      address,
      place: { ...resource.place, path: address },
      onlyIf: allOf(resource.onlyIf, ...conditions),
    });
  }

  /** The entry that reports a resource as unread. The caller limits it to the principals and targets concerned. */
  public doubt(resource: Resource, reason: string): Unread {
    const located = this.locate(resource);
    return {
      ...located,
      name: located.address,
      reason,
      digest: digestOf([resource.get('properties'), resource.get('identity')]),
    };
  }

  /** The texts that a value can be. One that is absent or empty gives none. */
  public texts(value: unknown): Possible<string>[] {
    return choicesOf(this.unknowns, value)
      .map((one) => ({ ...one, value: this.unknowns.id(asText(one.value)) }))
      .filter((one) => one.value !== '');
  }

  public items(list: unknown): Possible[] {
    return itemsOf(this.unknowns, list);
  }

  public member(of: unknown, ...path: string[]): unknown {
    return path.reduce((held, key) => memberOf(this.unknowns, held, key), of) ?? undefined;
  }

  /**
   * Whether a setting equals `wanted`: `{}` if it does, `{ onlyIf }` if that is not known, and false if it does not.
   */
  public ifIs(setting: unknown, wanted: boolean): { onlyIf?: string } | false {
    const known = asBoolean(setting);
    return known === undefined ? { onlyIf: this.unknowns.whether(setting, wanted) } : known === wanted && {};
  }

  /** Like `ifIs`, for a property of the top-level resource of `id`. `usual` gives the property's default. */
  public ifOwnerHas(
    id: string,
    property: string,
    wanted: boolean,
    usual: (owner: Resource) => boolean | undefined,
  ): { onlyIf?: string } | false {
    const ownerId = parseId(id).topId ?? id;
    const open = { onlyIf: `whether ${property} is ${wanted} on ${this.unknowns.write(ownerId.split('/').at(-1))}` };
    const outcomes = this.withId(ownerId).map((owner) => {
      const setting = owner.get('properties', property) ?? usual(owner);
      return setting === undefined ? open : this.ifIs(setting, wanted);
    });
    const [first = open] = outcomes;
    return outcomes.every((one) => (one && (one.onlyIf ?? true)) === (first && (first.onlyIf ?? true))) ? first : open;
  }
}
