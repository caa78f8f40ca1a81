import { groupBy } from '../model/basics/collections';
import { mapPlaceholders } from '../model/plan/deferred';
import { quote, quoteList } from '../model/basics/diagnostics';
import { LABEL_KEY, LABEL_VALUE } from '../model/clouds/gcp-labels';
import { PLATFORM_TITLES, type PlatformName } from '../model/clouds/platform-name';
import type { Compilation } from './compilation';

interface TagRules {
  readonly most: number;
  readonly key: readonly [pattern: RegExp, wanted: string];
  readonly value: readonly [pattern: RegExp, wanted: string];
}

/** The tags that every tagged type accepts. The strictest are CodeBuild on AWS and storage accounts on Azure. */
const RULES: Readonly<Record<PlatformName, TagRules>> = {
  aws: {
    most: 50,
    key: [
      /^(?!aws:)[\p{L}\p{Z}\p{N}_.:/=+@-]{1,127}$/iu,
      'up to 127 letters, digits, spaces and "_.:/=+@-", not starting with "aws:"',
    ],
    value: [/^[\p{L}\p{Z}\p{N}_.:/=+@-]{0,255}$/u, 'up to 255 letters, digits, spaces and "_.:/=+@-"'],
  },
  gcp: {
    most: 64,
    key: [new RegExp(`^${LABEL_KEY.pattern}$`, 'u'), LABEL_KEY.inWords],
    value: [new RegExp(`^${LABEL_VALUE.pattern}$`, 'u'), LABEL_VALUE.inWords],
  },
  azure: {
    most: 50,
    key: [/^[^<>%&\\?/\p{Cc}]{1,128}$/u, 'up to 128 characters, none of them one of "<>%&\\?/"'],
    value: [/^[^\p{Cc}]{0,256}$/u, 'up to 256 characters on one line'],
  },
};

/** The stack's tags, if it has any. Reports those that the cloud would refuse. */
export function planTags({ declarations, stack, reporter }: Compilation): Record<string, string> | undefined {
  const tags = declarations.tags.all();
  const { most, key, value } = RULES[stack.platform];
  const cloud = PLATFORM_TITLES[stack.platform];
  const refuse = (message: string, fix: string, at = tags[0]): void =>
    reporter.error({ code: 'invalid-value', message, fix }, at.place);

  for (const tag of tags) {
    const known = mapPlaceholders(tag.value, () => '');
    if (!key[0].test(tag.name)) refuse(`${cloud} refuses the tag ${quote(tag.name)}`, `Name it with ${key[1]}.`, tag);
    else if (!value[0].test(known)) {
      refuse(`${cloud} refuses the value ${quote(tag.value)} of the tag ${quote(tag.name)}`, `Give ${value[1]}.`, tag);
    }
  }
  for (const alike of groupBy(tags, ({ name }) => name.toLowerCase()).values()) {
    if (alike.length === 1 || stack.platform === 'gcp') continue;
    refuse(
      `the tags ${quoteList(alike.map(({ name }) => name))} differ only in case, which ${cloud} ignores`,
      'Keep only one of them.',
      alike[1],
    );
  }
  if (tags.length > most) refuse(`the stack has ${tags.length} tags, and ${cloud} allows ${most}`, 'Remove some tags.');
  return tags.length > 0 ? Object.fromEntries(tags.map((tag) => [tag.name, tag.value])) : undefined;
}
