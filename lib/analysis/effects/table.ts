// What each action of the services that the library knows can do.
import { hasWildcard } from '../../model/clouds/action-names';
import { getOrCreate } from '../../model/basics/collections';
import type { PlatformName } from '../../model/clouds/platform-name';
import { coversAction } from '../matching/actions';
import type { Entry } from './entry';
import { tables } from '../on-demand';

/** One file of data/, in which the names of actions lack the prefix. */
interface Service {
  readonly prefix: string;
  /** The file lists only some actions of its services, so an unlisted one is not reported as unknown. */
  readonly partial?: boolean;
  /** Its actions deal in identities, policies or deployments, and so may reach any resource. */
  readonly general?: boolean;
  readonly entries: Entry[];
  readonly harmless: string[];
  readonly unconfined: string[];
}

const SOURCES: Readonly<Record<PlatformName, () => { readonly SERVICES: string }>> = {
  aws: tables.awsEffects,
  gcp: tables.gcpEffects,
  azure: tables.azureEffects,
};

const parsed = new Map<PlatformName, EffectTable>();

/** A cloud's table, read on first use. */
export function effectTable(platform: PlatformName): EffectTable {
  return getOrCreate(parsed, platform, () => new EffectTable(platform, JSON.parse(SOURCES[platform]().SERVICES)));
}

export class EffectTable {
  public readonly entries: readonly Entry[];
  public readonly harmless: readonly string[];
  /** Actions that no cloud can limit to a stack, and that neither show data nor change anything that exists. */
  public readonly unconfined: ReadonlySet<string>;
  /** How the actions of the services that are classified in full begin. */
  public readonly prefixes: readonly string[];
  private readonly general: readonly string[];
  private readonly verdicts = new Map<string, boolean>();
  private names?: ReadonlySet<string>;

  public constructor(
    private readonly platform: PlatformName,
    services: readonly Service[],
  ) {
    const full = (pick: (service: Service) => string[]): string[] =>
      services.flatMap((service) => pick(service).map((name) => service.prefix + name));
    this.entries = services.flatMap(({ prefix, entries }) =>
      entries.map((entry) => ({ ...entry, any: entry.any.map((name) => prefix + name) })),
    );
    this.harmless = full(({ harmless }) => harmless);
    this.unconfined = new Set(full(({ unconfined }) => unconfined));
    this.prefixes = services.filter(({ partial }) => !partial).map(({ prefix }) => prefix);
    this.general = services.filter(({ general }) => general).map(({ prefix }) => prefix);
  }

  /** Whether an action's service deals in identities, policies or deployments. */
  public isGeneral(action: string): boolean {
    return this.general.some((prefix) => this.fold(action).startsWith(this.fold(prefix)));
  }

  /** Whether an action belongs to a classified service and has no entry. A pattern must match no action that has one. */
  public isUnknown(action: string): boolean {
    return getOrCreate(this.verdicts, action, () => {
      const name = this.fold(action);
      if (!this.prefixes.some((prefix) => name.startsWith(this.fold(prefix)))) return false;
      const named = (): string[] => this.entries.flatMap((entry) => [...entry.any, ...(entry.with ?? [])]);
      this.names ??= new Set([...this.harmless, ...named()].map((one) => this.fold(one)));
      if (!hasWildcard(name)) return !this.names.has(name);
      return ![...this.names].some((one) => coversAction(this.platform, name, one) === true);
    });
  }

  private fold(action: string): string {
    return this.platform === 'gcp' ? action : action.toLowerCase();
  }
}
