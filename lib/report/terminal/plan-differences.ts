import { ANYONE } from '../../analysis/types';
import { groupBy, own, unique } from '../../model/basics/collections';
import { quote } from '../../model/basics/diagnostics';
import type { Plan } from '../../model/plan/plan';
import { PLATFORM_TITLES, type PlatformName } from '../../model/clouds/platform-name';
import type { Difference } from './access';
import { listed } from './text';

/** Such as `AWS and GCP`. */
export function cloudTitles(platforms: readonly string[], word?: 'or'): string {
  return listed(
    platforms.map((name) => PLATFORM_TITLES[name as PlatformName]),
    Infinity,
    word,
  );
}

/** One sentence for all the profiles that differ in the same way. */
export function describeDifferences(differences: readonly Difference[], plans: readonly Plan[]): string[] {
  const types = plans.map(({ resources }) => new Map(resources.map(({ name, type }) => [name, type])));
  const rest = (difference: Difference): string => {
    const { verbs, resources, verdicts } = difference;
    const on = (verdict: string, word?: 'or'): string =>
      cloudTitles(
        Object.entries(verdicts).flatMap(([name, found]) => (found === verdict ? name : [])),
        word,
      );
    const where = [on('yes') && `on ${on('yes')}`, on('depends') && `under a condition on ${on('depends')}`];
    const but = on('no') && `, but not on ${on('no', 'or')}`;
    return [
      `can ${listed(verbs)} ${listed(resources.map(quote), 4)} ${where.filter(Boolean).join(', and ')}${but}.`,
      ...plans.flatMap((plan, at) => causes(difference, plan, types[at])),
    ].join(' ');
  };
  // A service principal or an outside account belongs to one cloud, so it is no difference that the others lack it.
  const profiles = new Set(plans.flatMap((plan) => plan.profiles.map(({ name }) => name)));
  const ofProfiles = differences.filter(({ profile }) => profiles.has(profile) || profile === ANYONE);
  return [...groupBy(ofProfiles, rest)].map(
    ([text, same]) =>
      `${listed(
        same.map(({ profile }) => quote(profile)),
        4,
      )} ${text}`,
  );
}

/** Sentences that say why a cloud gives more than the sets ask for. */
function causes({ profile, verbs, resources, verdicts }: Difference, plan: Plan, types: Map<string, string>): string[] {
  if ((verdicts[plan.platform] ?? 'no') === 'no') return [];
  const title = PLATFORM_TITLES[plan.platform];
  const ungoverned = unique(resources.flatMap((name) => types.get(name) ?? [])).flatMap((type) =>
    verbs.filter((verb) => own(plan.resourceTypes[type].ungoverned, verb)),
  );
  const delegated = plan.azure?.lighthouse && plan.profiles.some(({ name, identity }) => name === profile && !identity);
  return [
    ...(ungoverned.length > 0
      ? [`On ${title} no role decides who can ${listed(unique(ungoverned), Infinity, 'or')}.`]
      : []),
    ...(delegated && ungoverned.length < verbs.length
      ? [`On ${title} it has built-in roles, through Lighthouse.`]
      : []),
  ];
}
