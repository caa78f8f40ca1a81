import { readSource } from '../../files/sources';
import { builtInSet, builtInSetIds } from '../../model/sets/built-in-sets';
import { PermissionsError, quote, Reporter } from '../../model/basics/diagnostics';
import type { LoadedSet } from '../../model/sets/loaded-set';
import type { Plan } from '../../model/plan/plan';
import { PLATFORM_NAMES } from '../../model/clouds/platform-name';
import { suggest } from '../../model/basics/suggest';
import { plannedSets, printPlannedSet } from '../../report/terminal/planned-sets';
import { printSet, printSetList } from '../../report/terminal/sets';
import { cyan, dim } from '../../report/terminal/text';
import type { Command, CommonOptions } from '../command';
import { onDemand } from '../on-demand';

export const command: Command = {
  description: 'Lists the built-in permission sets and those of the source, or shows what one grants and why.',
  arguments: { '[id]': 'a set, or a resource type for its sets' },
  examples: ['sets', 'sets queue', 'sets storage/data-write --platform gcp', 'sets kv/data-read --json'],
  run(args, options) {
    const [id] = args as [string?];
    const { platform } = options;
    const platforms = platform ? [platform] : PLATFORM_NAMES;
    const { declared, plans } = ownSets(options);
    const all = new Map([...builtInSetIds().map((name) => builtInSet(name)!), ...declared].map((set) => [set.id, set]));
    const one = id === undefined ? undefined : all.get(id);
    if (one) {
      const { source } = one;
      const json = platform ? { ...source, platforms: { [platform]: source.platforms[platform] } } : source;
      return { json, print: (page) => printSet(page, one, platforms) };
    }
    const planned = plannedSets(plans.filter((plan) => platforms.includes(plan.platform))).filter(
      (set) => !all.has(set.id),
    );
    const bound = planned.find((set) => set.id === id);
    if (bound) return { json: bound, print: (page) => printPlannedSet(page, bound) };

    const wanted = (set: { id: string }): boolean => id === undefined || set.id.startsWith(`${id}/`);
    const sets = [...all.values()].filter((set) => wanted(set) || set.source.resourceType === id);
    const used = planned.filter(wanted);
    if (sets.length + used.length === 0) {
      const known = [...all.keys(), ...planned.map((set) => set.id)];
      const fix = suggest(id!, known, '`alien-permissions sets` lists them all.');
      throw PermissionsError.of({ code: 'unknown-set', message: `the set ${quote(id)} does not exist`, fix });
    }
    const summaries = [
      ...sets.map((set) => ({
        id: set.id,
        description: set.source.description,
        platforms: platforms.filter((name) => set[name].length > 0),
        builtIn: !set.locate,
      })),
      ...used.map((set) => ({ id: set.id, platforms: Object.keys(set.grants), builtIn: false })),
    ];
    return {
      json: { sets: summaries },
      print(page) {
        printSetList(page, sets, platforms);
        if (used.length > 0) page.heading('Other sets that the Plan uses').table(used.map((set) => [cyan(set.id)]));
        page.blank().text(dim('`alien-permissions sets ID` shows what a set grants.'));
      },
    };
  },
};

/**
 * Error messages point to this command, so it works in an empty or faulty folder. Only --from or --env make it fail.
 */
function ownSets({ from = [], env, cwd }: CommonOptions): { declared: LoadedSet[]; plans: Plan[] } {
  const reporter = new Reporter();
  const source = reporter.attempt(() => readSource(from, cwd));
  const declarations = source && reporter.attempt(() => onDemand.declarations().readDeclarations(source, cwd, env));
  if (from.length > 0 || env) (declarations?.reporter ?? reporter).throwIfErrors();
  return { declared: declarations?.sets.all().map(({ value }) => value) ?? [], plans: source?.plans ?? [] };
}
