// Puts the rights that came or went into sentences.
import { canonicalJson, groupBy, sortedUnique, unique } from '../../model/basics/collections';
import { quote } from '../../model/basics/diagnostics';
import { conditionsOf } from '../matching/truth';
import { inOnePartition } from '../policies/aws/patterns';
import type { Gain } from '../rights/containment';
import { isOpaqueRole, type Right } from '../rights/rights';
import { evidence, joined, named, type Change, type ChangeKind, type Direction } from './change';
import type { Version } from './version';

/** A right that was added, removed or given another condition. `was` is its old condition. */
export interface ChangedRight {
  readonly right: Right;
  readonly direction: Direction;
  readonly kind: ChangeKind;
  readonly phrase: string;
  readonly was?: string;
  readonly gain: Gain;
}

/** `s3:GetObject and s3:PutObject`, or `every action but iam:*`. */
export function actionWords(actions: readonly string[], except: readonly string[] = []): string {
  return (
    joined(
      actions.map((action) => (action === '*' ? 'every action' : action)),
      20,
    ) + but(except)
  );
}

export function targetWords({ coverage }: Version, targets: readonly string[], except: readonly string[] = []): string {
  const nameOf = (target: string): string => {
    const owner = coverage.owners.of(target);
    const [id, start] = [target, owner?.cloudId ?? ''].map(inOnePartition);
    if (!owner || !id.startsWith(start)) return target === '*' ? 'every resource' : target;
    return quote(`${owner.name}${id.slice(start.length)}`);
  };
  return joined(targets.map(nameOf), 6) + but(except);
}

function but(list: readonly string[]): string {
  return list.length > 0 ? ` but ${joined(list, 20)}` : '';
}

/** Makes one change of all the targets that have the same actions, conditions and exceptions. */
export function describe(side: Version, who: string, moved: readonly ChangedRight[]): Change[] {
  // The unknown rest of a predefined role gets no line if the role's known actions have one.
  const listed = new Set(moved.flatMap(({ right }) => (isOpaqueRole(right.action) ? [] : right.source.document)));
  const shown = moved.filter(({ right }) => !isOpaqueRole(right.action) || !listed.has(right.source.document));
  const terms = ({
    right: { exceptActions, exceptTargets, condition, through, source },
    gain: _gain,
    ...rest
  }: ChangedRight): string =>
    canonicalJson([rest, exceptActions, exceptTargets, condition, through, source.deployed ?? true]);
  return [...groupBy(shown, terms).values()].flatMap((alike) => {
    const byTarget = groupBy(alike, ({ right }) => right.target).values();
    return [...groupBy(byTarget, (some) => actionsOf(some).join()).values()].map((lists) =>
      changeOf(side, who, lists.flat()),
    );
  });
}

function actionsOf(some: readonly ChangedRight[]): string[] {
  return sortedUnique(some.map(({ right }) => right.action));
}

function changeOf(side: Version, who: string, same: readonly ChangedRight[]): Change {
  const [{ direction, kind, phrase, was, right }] = same;
  const { exceptActions, exceptTargets, condition, through, source } = right;
  const actions = actionsOf(same);
  const targets = sortedUnique(same.map((one) => one.right.target));
  const what = `${actionWords(actions, exceptActions)} on ${targetWords(side, targets, exceptTargets)}`;
  const details = [
    ...(was ? [`was: ${was}`] : []),
    ...(condition ? [`${kind === 'condition' ? 'now' : 'if'}: ${condition}`] : []),
    ...conditionsOf(source.deployed ?? true).map((open) => `that depends on ${open}`),
  ];
  return {
    ...{ direction, kind, who: [who] },
    text: `${named([who])} ${phrase} ${what}${through ? `, through ${through}` : ''}`,
    ...{ details, actions, targets },
    ...evidence(
      direction,
      same.map(({ gain }) => gain),
    ),
    origins: unique(same.flatMap((one) => one.right.origins)),
  };
}
