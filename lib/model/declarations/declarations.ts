import type { Acknowledgement, Guardrail, LifecycleName, Member, PartName, PlatformSettings } from './access-model';
import { compare, sortBy } from '../basics/collections';
import { formatPlace, quote, Reporter, type Place } from '../basics/diagnostics';
import type { LoadedSet } from '../sets/loaded-set';
import type { PlatformName } from '../clouds/platform-name';
import type { ResourceType } from '../resource-types/resource-type';
import type { Reference } from './stack-schema';
import type { Locate } from '../basics/validate';

/** A valid declaration, and where it was written. */
export interface Declared<T> {
  readonly name: string;
  readonly value: T;
  readonly place: Place;
  /** Finds where each key inside the declaration was written. */
  readonly locate: Locate;
}

export interface ResourceDeclaration {
  readonly type: string;
  readonly lifecycle: LifecycleName;
  readonly options: Readonly<Record<string, unknown>>;
  readonly existing?: Reference | Partial<Record<PlatformName, Reference>>;
}

/** One scope of a profile, with the sets under it. */
export interface ScopeDeclaration {
  readonly scope: string;
  readonly place: Place;
  readonly sets: { readonly id: string; readonly inline: boolean; readonly place: Place }[];
}

export interface ProfileDeclaration {
  readonly scopes: ScopeDeclaration[];
  /** Where a file declared the profile. Code may add to a profile, but a second file may not. */
  inFile?: Place;
}

/** The declarations of one kind, by name. */
export class Section<T> {
  private readonly valid = new Map<string, Declared<T>>();
  private readonly places = new Map<string, Place>();

  public constructor(
    public readonly noun: string,
    private readonly reporter: Reporter,
  ) {}

  /** Records a name. `value` is undefined for a declaration whose faults have been reported. */
  public add(name: string, value: T | undefined, locate: Locate): void {
    const place = locate([], true);
    const earlier = this.places.get(name);
    if (earlier) return reportDuplicate(this.reporter, `${this.noun} ${quote(name)}`, earlier, place);
    this.places.set(name, place);
    if (value !== undefined) this.valid.set(name, { name, value, place, locate });
  }

  /** Replaces the declaration of `name`, or removes it if `declared` is undefined. */
  public replace(name: string, declared: Declared<T> | undefined): void {
    this.valid.delete(name);
    this.places.delete(name);
    if (declared) this.add(name, declared.value, declared.locate);
  }

  public get(name: string): Declared<T> | undefined {
    return this.valid.get(name);
  }

  /**
   * Whether the name is declared, even invalidly, so that a reference to an invalid declaration is not a second error.
   */
  public has(name: string): boolean {
    return this.places.has(name);
  }

  public names(): string[] {
    return [...this.places.keys()].sort();
  }

  /** The valid declarations, sorted by name so that the order of declaring never matters. */
  public all(): Declared<T>[] {
    return sortBy(this.valid.values(), ({ name }) => name);
  }
}

/** Names both places, in an order that does not depend on which was read first. */
export function reportDuplicate(reporter: Reporter, what: string, one: Place, other: Place): void {
  const [first, second] = [one, other].sort(
    (a, b) => compare(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  );
  const message = `${what} is defined twice: here and at ${formatPlace(first)}`;
  reporter.error({ code: 'duplicate-name', message, fix: 'Rename or remove one of them.' }, second);
}

/** All the declarations of one stack, from constructs and from files, each validated on its own. */
export class Declarations {
  /** The faults found while reading. */
  public readonly reporter = new Reporter();
  /** The start of the first fragment. Errors about something missing point here. */
  public start?: Place;
  /** `name`, `prefix` and `part`. */
  public readonly settings = new Section<string>('the setting', this.reporter);
  public readonly platforms = new Section<PlatformSettings>('platform', this.reporter);
  public readonly parameters = new Section<string>('parameter', this.reporter);
  public readonly tags = new Section<string>('tag', this.reporter);
  public readonly sets = new Section<LoadedSet>('set', this.reporter);
  /** The ids in `sets` that were listed under `permissionSets`, and not only written inside a profile. */
  public readonly listedSets = new Map<string, Place | undefined>();
  public readonly types = new Section<ResourceType>('resource type', this.reporter);
  public readonly resources = new Section<ResourceDeclaration>('resource', this.reporter);
  public readonly profiles = new Section<ProfileDeclaration>('profile', this.reporter);
  public readonly groups = new Section<string[]>('group', this.reporter);
  public readonly members = new Section<Member>('member', this.reporter);
  public readonly guardrails = new Section<Guardrail>('guardrail', this.reporter);
  public readonly quotas = new Section<number>('quota', this.reporter);
  public readonly acknowledgements: Acknowledgement[] = [];
  /** The trusted services of each profile. An empty list only makes it an error if the profile does not exist. */
  public readonly trustedServices: Declared<string[]>[] = [];

  public get part(): PartName {
    return (this.settings.get('part')?.value ?? 'all') as PartName;
  }
}
