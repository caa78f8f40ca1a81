import { asList, groupBy, sortedUnique } from '../../model/basics/collections';
import type { Grant, Plan } from '../../model/plan/plan';
import { PLATFORM_TITLES, type PlatformName } from '../../model/clouds/platform-name';
import type { Page } from './page';
import { bold, cyan, dim } from './text';

/** A set as a Plan knows it, which holds what the set was bound to and not its definition. */
export interface PlannedSet {
  readonly id: string;
  readonly grants: Partial<Record<PlatformName, Grant[]>>;
}

/** The sets that have a grant in any of the Plans. */
export function plannedSets(plans: readonly Plan[]): PlannedSet[] {
  const all = plans.flatMap(({ platform, grants }) => grants.map((grant) => ({ platform, grant })));
  const bySet = groupBy(all, ({ grant }) => grant.set);
  return sortedUnique(bySet.keys()).map((id) => {
    const byCloud = [...groupBy(bySet.get(id)!, ({ platform }) => platform)];
    return { id, grants: Object.fromEntries(byCloud.map(([name, same]) => [name, same.map(({ grant }) => grant)])) };
  });
}

export function printPlannedSet(page: Page, { id, grants }: PlannedSet): void {
  page.text([bold(id), ' ', dim('(as granted in the Plan file)')]);
  for (const [platform, ofCloud] of Object.entries(grants)) {
    page.heading(PLATFORM_TITLES[platform as PlatformName]);
    for (const same of groupBy(
      ofCloud,
      ({ entry, actions, condition }) => `${entry} ${actions} ${condition}`,
    ).values()) {
      const [{ entry, description, effect, actions, condition }] = same;
      page.text([cyan(`entry ${entry}`), description && `: ${description}`], 2, 2);
      const fields: [string, string[]][] = [
        [effect.toLowerCase(), actions],
        ['on', sortedUnique(same.flatMap(({ targets }) => targets))],
        ['if', asList(condition)],
        ['used by', sortedUnique(same.map(({ profile }) => profile))],
      ];
      page.fields(
        fields.map(([label, values]) => [dim(label), values]),
        4,
        9,
      );
    }
  }
  page
    .blank()
    .text(dim('`alien-permissions explain PROFILE` also shows the actions that an entry excludes from a wildcard.'));
}
