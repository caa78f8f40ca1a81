import { getOrCreate, sortedUnique } from '../../model/basics/collections';
import { reportDuplicate } from '../../model/declarations/declarations';
import { quote } from '../../model/basics/diagnostics';
import { INPUT_LIMITS } from '../../model/clouds/limits';
import { suggest } from '../../model/basics/suggest';
import type { Compilation } from '../compilation';

/** Named groups of resources, which may nest. */
export class Groups {
  /** Each group's direct members. */
  public readonly direct = new Map<string, string[]>();
  private readonly expanded = new Map<string, Map<string, string[]>>();

  public constructor(private readonly compilation: Compilation) {
    const { declarations, reporter } = compilation;
    const { groups, resources } = declarations;
    for (const { name, value, place, locate } of groups.all()) {
      const clash = resources.get(name);
      if (clash) reportDuplicate(reporter, `the scope ${quote(name)}`, clash.place, place);
      value.forEach((member, index) => {
        if (groups.has(member) || resources.has(member)) return;
        const message = `group ${quote(name)} contains ${quote(member)}, which is neither a resource nor a group`;
        const fix = suggest(member, [...resources.names(), ...groups.names()]);
        reporter.error({ code: 'unknown-resource', message, fix }, locate([index]));
      });
      this.direct.set(name, sortedUnique(value));
    }
    this.checkNesting();
  }

  /** The resources in a group at any depth, each with the shortest chain of groups that leads to it. */
  public resourcesOf(group: string): Map<string, string[]> {
    return getOrCreate(this.expanded, group, () => {
      const found = new Map<string, string[]>();
      const parents = new Map<string, string | undefined>([[group, undefined]]);
      const chainTo = (name: string): string[] => {
        const chain: string[] = [];
        for (let at: string | undefined = name; at !== undefined; at = parents.get(at)) chain.push(at);
        return chain.reverse();
      };
      // Iterating a Map also visits the keys added meanwhile, so this is a breadth-first search.
      for (const name of parents.keys()) {
        let chain: string[] | undefined;
        for (const member of this.direct.get(name) ?? []) {
          if (!this.direct.has(member)) getOrCreate(found, member, () => (chain ??= chainTo(name)));
          else if (!parents.has(member)) parents.set(member, name);
        }
      }
      return found;
    });
  }

  /** Reports cycles, and the first chain that is too long. It walks without recursion, so no chain overflows the stack. */
  private checkNesting(): void {
    const { declarations, reporter } = this.compilation;
    const state = new Map<string, 'open' | 'done'>();
    const depths = new Map<string, number>();
    for (const root of this.direct.keys()) {
      const path = state.has(root) ? [] : [{ name: root, next: 0 }];
      for (let top = path.at(-1); top; top = path.at(-1)) {
        state.set(top.name, 'open');
        const member = this.direct.get(top.name)?.[top.next++];
        if (member === undefined) {
          state.set(top.name, 'done');
          path.pop();
          const below = (this.direct.get(top.name) ?? []).reduce(
            (most, one) => Math.max(most, depths.get(one) ?? 0),
            0,
          );
          depths.set(top.name, below + 1);
          if (below >= INPUT_LIMITS.groupDepth) return this.refuseDepth(top.name);
        } else if (state.get(member) === 'open') {
          const cycle = [...path.slice(path.findIndex(({ name }) => name === member)).map(({ name }) => name), member];
          const message = `group ${quote(member)} contains itself through a cycle: ${cycle.join(' -> ')}`;
          reporter.error(
            { code: 'group-cycle', message, fix: 'Remove one of these links.' },
            declarations.groups.get(member)?.place,
          );
        } else if (!state.has(member) && this.direct.has(member)) path.push({ name: member, next: 0 });
        if (path.length > INPUT_LIMITS.groupDepth) return this.refuseDepth(root);
      }
    }
  }

  private refuseDepth(group: string): void {
    const { declarations, reporter } = this.compilation;
    const message = `group ${quote(group)} nests more than ${INPUT_LIMITS.groupDepth} groups deep, which is the limit`;
    const fix = 'List the resources in fewer levels of groups.';
    reporter.error({ code: 'nested-too-deep', message, fix }, declarations.groups.get(group)?.place);
    // Stops at once, since the later checks would expand these groups, which takes too long.
    reporter.throwIfErrors();
  }
}
