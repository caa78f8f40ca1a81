import type { Direction, Origin, StackChange, Witness } from '../../analysis/diff';
import type { Grant } from '../../model/plan/plan';
import { PLATFORM_TITLES, type PlatformName } from '../../model/clouds/platform-name';
import { originsOf } from './origins';
import type { Page } from './page';
import { counted, dim, green, listed, red, type Text } from './text';

/** The changes of one stack. */
export interface StackDiff {
  readonly stack: string;
  /** The clouds that were compared. */
  readonly platforms: PlatformName[];
  readonly changes: StackChange[];
}

export const DIRECTIONS: readonly Direction[] = ['wider', 'narrower'];
export const DIRECTION_TITLES: Readonly<Record<Direction, string>> = { wider: 'Wider', narrower: 'Narrower' };

const MOST_CHANGES = 200;
const MOST_ORIGINS = 3;

/** The clouds of a change, unless it holds on all. */
export function cloudsOf({ platforms }: StackChange, diff: StackDiff): string | undefined {
  return platforms.length < diff.platforms.length ? listed(platforms.map((name) => PLATFORM_TITLES[name])) : undefined;
}

/** The first few declarations behind a change. */
export function sourcesOf(origins: readonly Origin[]): Text[] {
  const all = originsOf(origins as Grant[]);
  return all.length > MOST_ORIGINS + 1 ? [...all.slice(0, MOST_ORIGINS), `${all.length - MOST_ORIGINS} more`] : all;
}

/** The request that shows a widening, such as `s3:GetObject on ARN, with aws:SourceVpc = vpc-1`. */
function witnessWords({ action, resource, context, principal }: Witness): string {
  const keys = Object.entries(context).map(
    ([key, value]) => `${key} = ${Array.isArray(value) ? `[${value.join(', ')}]` : value}`,
  );
  return `${action} on ${resource}${principal ? `, by ${principal}` : ''}${keys.length > 0 ? `, with ${keys.join(' and ')}` : ''}`;
}

/** The line that shows a widening, or says that it was not decided. */
export function evidenceOf({ witness, undecided }: StackChange): string[] {
  if (witness) return [`newly allowed: ${witnessWords(witness)}`];
  return undecided === undefined ? [] : [`counted as wider, since it depends on ${undecided}`];
}

export function countChanges(diffs: readonly StackDiff[], direction: Direction): number {
  return diffs.flatMap(({ changes }) => changes).filter((change) => change.direction === direction).length;
}

/** `2 changes widen access, and 1 narrows it.` */
export function summaryOf(diffs: readonly StackDiff[]): string {
  const [wider, narrower] = DIRECTIONS.map((direction) => countChanges(diffs, direction));
  const narrows = narrower === 1 ? 'narrows' : 'narrow';
  if (wider === 0)
    return narrower === 0
      ? 'No change in access.'
      : `${counted(narrower, 'change')} ${narrows} access, and none widens it.`;
  const widens = `${counted(wider, 'change')} ${wider === 1 ? 'widens' : 'widen'} access`;
  return narrower === 0 ? `${widens}.` : `${widens}, and ${narrower} ${narrows} it.`;
}

/** What widens, in every stack, comes before what narrows. */
export function printChanges(page: Page, diffs: readonly StackDiff[]): void {
  for (const direction of DIRECTIONS) {
    for (const diff of diffs) {
      const changes = diff.changes.filter((change) => change.direction === direction);
      if (changes.length > 0)
        page.heading(`${DIRECTION_TITLES[direction]}${diffs.length > 1 ? ` in ${diff.stack}` : ''}`);
      for (const change of changes.slice(0, MOST_CHANGES)) {
        const clouds = cloudsOf(change, diff);
        page.text([direction === 'wider' ? red('+') : green('-'), ' ', change.text, clouds && ` (${clouds})`], 2, 2);
        for (const line of change.details) page.text(line, 6, 2);
        for (const source of sourcesOf(change.origins)) page.text([dim('from '), source], 6, 2);
        for (const line of evidenceOf(change)) page.text(line, 6, 2);
      }
      if (changes.length > MOST_CHANGES)
        page.text(dim(`${changes.length - MOST_CHANGES} more are left out. --json lists them all.`), 2);
    }
  }
  page.blank().text(summaryOf(diffs));
}
