import { unmetVariables } from '../../generators/request';
import { defined, getOrCreate, groupBy, own } from '../../model/basics/collections';
import { quote, quoteList, type Problem } from '../../model/basics/diagnostics';
import type { LoadedEntry } from '../../model/sets/loaded-set';
import { PLATFORM_TITLES } from '../../model/clouds/platform-name';
import { HOLDER_VARIABLES, VARIABLES, type Variables } from '../../model/sets/variables';
import type { ScopedSet } from './scoped-sets';
import type { Compilation, Target } from '../compilation';
import type { Inventory } from '../inventory';
import { derivedSetId, warnOfFrozen } from '../profiles/management';

/** One entry of a set, with the binding and the variables from which its grant is generated. */
export interface BoundEntry<E extends LoadedEntry = LoadedEntry> {
  readonly scopedSet: ScopedSet;
  readonly entry: E;
  readonly binding: NonNullable<E['binding']['stack']>;
  /** Absent for a stack binding. */
  readonly target?: Target;
  readonly via?: string[];
  readonly variables: Variables;
}

/**
 * Chooses the binding of each entry, and the resources that it applies to. Reports whatever ends up granting nothing.
 */
export class Binder {
  private readonly existing = new Map<string, Target[]>();
  private readonly distinct = new Map<string, readonly Target[]>();
  private readonly namesHolder = new Map<LoadedEntry, boolean>();
  private readonly hasCompute: boolean;
  private readonly existingNames: string[];
  private bound: BoundEntry[] = [];
  private skipped: Problem[] = [];

  public constructor(
    private readonly compilation: Compilation,
    private readonly inventory: Inventory,
  ) {
    const resources = [...inventory.resources.values()].map(({ planned }) => planned);
    this.hasCompute = resources.some(({ profile }) => profile !== undefined);
    this.existingNames = resources.filter(({ existing }) => existing).map(({ name }) => name);
  }

  public bind(scopedSet: ScopedSet): BoundEntry[] {
    const { platform } = this.compilation.stack;
    const { set, targets } = scopedSet;
    const entries: LoadedEntry[] = set[platform];
    const note = set.source.notes?.[platform];
    const title = PLATFORM_TITLES[platform];
    this.bound = [];
    this.skipped = [];
    if (entries.length === 0)
      this.notice(scopedSet, { code: 'set-not-on-platform', message: `grants nothing on ${title}`, fix: note });
    else if (note) this.notice(scopedSet, { code: 'set-note', message: `on ${title}: ${note}` });
    for (const entry of entries) {
      if (!targets) this.underStack(scopedSet, entry);
      else if (entry.binding.resource) targets.forEach(({ target, via }) => this.add(scopedSet, entry, target, via));
      else
        this.reportNoBinding(
          scopedSet,
          entry,
          quote(scopedSet.scope),
          entries.every((one) => !one.binding.resource),
        );
    }
    // A built-in set has optional entries that many stacks skip. That is reported only if every entry was skipped.
    if (set.locate || this.bound.length === 0) for (const problem of this.skipped) this.notice(scopedSet, problem);
    return this.bound;
  }

  private underStack(scopedSet: ScopedSet, entry: LoadedEntry): void {
    const { set, type, derived } = scopedSet;
    const { reporter, stack } = this.compilation;
    if (type === undefined) {
      if (entry.binding.stack && entry.binding.resource && this.existingNames.length > 0) {
        const message = `profile ${quote(scopedSet.profile)} has ${quote(set.id)} under "*", but the set has no resource type, so it is not granted on the existing ${quoteList(this.existingNames, 4)}`;
        const fix = 'Give the set a "resourceType", or also scope it to each existing resource that it should cover.';
        reporter.warning(
          { code: 'no-binding', message, fix, profile: scopedSet.profile, set: set.id },
          scopedSet.place,
        );
      }
      if (entry.binding.stack) return this.add(scopedSet, entry);
      const message = `profile ${quote(scopedSet.profile)} has ${quote(set.id)} under "*", but the set has no "stack" binding on ${stack.platform}, and no resource type that says which resources "*" means`;
      return reporter.error(
        {
          code: 'no-binding',
          message,
          fix: 'Give the set a "stack" binding or a "resourceType", or scope it to a resource.',
        },
        scopedSet.place,
      );
    }
    const all = this.inventory.ofType(type);
    const covered = derived ? all.filter(({ planned }) => derivedSetId(planned) === set.id) : all;
    // A grant on the prefix would let the manager replace frozen resources too. On AWS each live resource is named
    // instead. GCP and Azure cannot grant on a resource before it exists, so there the wider grant gets a warning.
    const provisions = derived && set.id.endsWith('/provision');
    const frozenToo = provisions && all.some(({ planned }) => !planned.existing && planned.lifecycle === 'frozen');
    if (entry.binding.stack && !(frozenToo && stack.platform === 'aws' && entry.binding.resource)) {
      this.add(scopedSet, entry);
      if (provisions && stack.platform !== 'aws') warnOfFrozen(this.compilation, this.inventory, scopedSet);
      // An existing resource is outside the stack's prefix and resource group, so it needs its own resource binding.
      for (const target of derived
        ? []
        : getOrCreate(this.existing, type, () => all.filter(({ planned }) => planned.existing))) {
        if (entry.binding.resource) this.add(scopedSet, entry, target);
        else this.reportNoBinding(scopedSet, entry, `the existing resource ${quote(target.planned.name)}`, false);
      }
    } else if (covered.length > 0)
      this.distinctTargets(scopedSet, entry, covered).forEach((target) => this.add(scopedSet, entry, target));
    else
      this.notice(scopedSet, {
        code: 'nothing-to-bind',
        message: `${entryName(entry)} grants nothing: it applies to each resource of the type ${quote(type)}, and the stack has none`,
      });
  }

  /**
   * Drops the resources that would give the same grant as another, as when many functions share one image repository.
   */
  private distinctTargets(
    { set, derived }: ScopedSet,
    entry: LoadedEntry,
    covered: readonly Target[],
  ): readonly Target[] {
    return getOrCreate(this.distinct, `${set.id}\0${entry.key}\0${derived}`, () => {
      const used = [...JSON.stringify(entry).matchAll(/\$\{(\w+)\}/g)].map(([, name]) => name);
      const names = [...used, ...(entry.onlyWith ?? [])];
      const alike = groupBy(covered, ({ variables }) => JSON.stringify(names.map((name) => own(variables, name))));
      return [...alike.values()].map(([first]) => first);
    });
  }

  private add(scopedSet: ScopedSet, entry: LoadedEntry, target?: Target, via?: string[]): void {
    const variables = this.withHolder(scopedSet.profile, entry, this.variablesFor(target));
    const unmet = unmetVariables(entry, variables);
    if (unmet.length === 0) {
      const binding = (target ? entry.binding.resource : entry.binding.stack) as BoundEntry['binding'];
      this.bound.push({ scopedSet, entry, binding, target, via, variables });
      return;
    }
    const when = VARIABLES[unmet[0]]?.when;
    const message = `${entryName(entry)} is skipped where ${quoteList(unmet)} has no value`;
    this.skipped.push({ code: 'entry-skipped', message, fix: when && `That variable has a value ${when}.` });
  }

  /**
   * Adds the `HOLDER_VARIABLES` if the entry uses them. Most entries do not, and so can share one object of variables.
   */
  private withHolder(profile: string, entry: LoadedEntry, variables: Variables): Variables {
    if (
      !getOrCreate(this.namesHolder, entry, () => HOLDER_VARIABLES.some((name) => JSON.stringify(entry).includes(name)))
    )
      return variables;
    const holderIdentityId = this.inventory.identities.get(profile)?.planned.cloudId;
    return { databaseUser: profile, ...(holderIdentityId && { holderIdentityId }), ...variables };
  }

  /**
   * Leaves out `containerAppEnvironmentId` unless the stack creates the environment and the resource runs in it, since
   * Azure refuses a scope that does not exist.
   */
  private variablesFor(target?: Target): Variables {
    const variables = target?.variables ?? this.compilation.stack.variables;
    if (variables.containerAppEnvironmentId === undefined) return variables;
    const elsewhere = !!target && 'existing' in target.planned && !!target.planned.existing;
    if (this.hasCompute && !elsewhere) return variables;
    return defined({ ...variables, containerAppEnvironmentId: undefined }) as Record<string, unknown> as Variables;
  }

  /**
   * Reports an entry with no resource binding. For a Deny it is an error, since leaving it out would widen the access.
   */
  private reportNoBinding(
    { profile, set, place }: ScopedSet,
    entry: LoadedEntry,
    where: string,
    wholeSet: boolean,
  ): void {
    const { reporter, stack } = this.compilation;
    const severity = wholeSet || ('effect' in entry && entry.effect === 'Deny') ? 'error' : 'warning';
    const what = wholeSet ? 'the set' : `its ${entryName(entry)}`;
    const message = `profile ${quote(profile)} has ${quote(set.id)} on ${where}, but ${what} has no "resource" binding on ${stack.platform}`;
    reporter.add({
      severity,
      code: 'no-binding',
      message,
      fix: 'Add a "resource" binding, or grant the set only under "*".',
      profile,
      set: set.id,
      place,
    });
  }

  private notice({ set, place }: ScopedSet, { code, message, fix }: Problem): void {
    this.compilation.reporter.notice(
      { code, message: `set ${quote(set.id)} ${message}`, ...(fix && { fix }), set: set.id },
      place,
    );
  }
}

function entryName(entry: LoadedEntry): string {
  return `entry ${entry.id === undefined ? entry.key : quote(entry.id)}`;
}
