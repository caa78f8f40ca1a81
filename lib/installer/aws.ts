import { defined, mapValues, own, sortedUnique } from '../model/basics/collections';
import { mapPlaceholders, placeholder } from '../model/plan/deferred';
import type { AwsCondition, AwsPolicy } from '../model/clouds/documents';
import type { FormatName } from '../model/plan/formats';
import { LIMITS } from '../model/clouds/limits';
import type { Plan } from '../model/plan/plan';
import { roleSettings } from '../model/declarations/role-settings';
import { awsNeeds, partitionOf } from './aws-statements';
import { created, type InstallerRights, writesAccess } from './rights';

const FILE = 'installer-policy.json';

/** Matches the prefix's eight hex digits. In a policy `?` matches any one character. */
const ANY_DIGITS = '????????';

/** One identity policy. The account, the region and the prefix's digits are not known before the first deployment. */
export function awsInstaller(plan: Plan, format: FormatName): InstallerRights {
  const known = { awsPartition: partitionOf(plan), awsRegion: '*', awsAccountId: '*', stackUid: ANY_DIGITS };
  const written = (text: string, values = known): string =>
    mapPlaceholders(text, (name) => own(values, name) ?? placeholder(name));
  // In a condition, `*` would also match the account "aws", and so an AWS managed policy with the same name.
  const inCondition = (value: unknown): string | string[] =>
    Array.isArray(value) ? (value as string[]) : written(String(value), { ...known, awsAccountId: '????????????' });

  const needs = awsNeeds(plan).flatMap(({ purpose, actions, on, condition }) => {
    const lists = actions.flatMap((one) => (one ? [...one.both, ...(one[format as 'terraform'] ?? [])] : []));
    const Condition: AwsCondition | undefined =
      condition && mapValues(condition, (tests) => mapValues(tests, inCondition));
    return lists.length > 0
      ? [{ purpose, actions: sortedUnique(lists), on: on.map((arn) => written(arn)), Condition }]
      : [];
  });
  const policyWith = (isNamed: (at: number) => boolean): AwsPolicy => ({
    Version: '2012-10-17',
    Statement: needs.map(({ purpose, actions, on, Condition }, at) =>
      defined({
        Sid: isNamed(at) ? sidOf(purpose) : undefined,
        Effect: 'Allow',
        Action: actions,
        Resource: on,
        Condition,
      }),
    ),
  });
  const fitsManaged = (one: AwsPolicy): boolean =>
    JSON.stringify(one).length <= LIMITS['aws-managed-policy-size'].value;
  // If the policy is too long, the Sids are dropped. The first is kept, since it marks the file as written by this
  // tool.
  const [named, compact] = [policyWith(() => true), policyWith((at) => at === 0)];
  const policy = [named, compact].find(fitsManaged) ?? named;
  const name = `${plan.stack.slice(0, 100)}-${plan.part === 'live' ? 'live-' : ''}installer`;
  // An inline policy may be longer than a managed one.
  const fits = fitsManaged(policy);
  const apply = fits ? ['aws iam create-policy'] : ['aws iam put-role-policy', '--role-name INSTALLER'];
  return {
    rights: needs.map(({ purpose, actions, on }) => ({ purpose, actions, on })),
    documents: { [FILE]: policy },
    commands: [
      [...apply, `--policy-name ${name}`, `--policy-document file://${FILE}`],
      ...(fits ? [['aws iam attach-role-policy', '--role-name INSTALLER', '--policy-arn POLICY_ARN']] : []),
    ],
    stillAllows: stillAllows(plan),
    requirements:
      format === 'cloudformation'
        ? [
            "To deploy from the console, the installer must also be able to list stacks and read a template's summary, as with AWSCloudFormationReadOnlyAccess. If the template is in S3, the installer must be able to read it there.",
          ]
        : ['The installer also needs access to wherever Terraform keeps its state.'],
  };
}

function sidOf(purpose: string): string {
  return `Installer${purpose.replace(/(?:^| )(\w)/g, (_all, first: string) => first.toUpperCase())}`;
}

function stillAllows(plan: Plan): string[] {
  const has = (...types: string[]): boolean => types.some((type) => created(plan, type).length > 0);
  const groups = writesAccess(plan) ? sortedUnique(plan.aws?.roles.flatMap((role) => role.groups) ?? []) : [];
  const raising =
    roleSettings(plan).boundary === undefined
      ? 'The installer writes roles and their policies, so it can make a role that may do anything, and assume it. Treat it as an administrator of the account. Only a permissions boundary on those roles would limit that.'
      : 'The installer writes roles and their policies, so it can make a role and assume it. Every such role must have the permissions boundary, so through those roles it can gain everything that the boundary allows, but no more.';
  return [
    writesAccess(plan) && raising,
    groups.length > 0 &&
      `It can give any permission to the users of ${groups.join(', ')}, since a group has no permissions boundary.`,
    has('storage', 'queue') &&
      "It can reach the data of the stack's buckets and queues, by listing them or through their policies.",
    has('key') &&
      "The ids of the stack's keys are not known in advance, so the installer can write the policy of any key in the account that delegates access to IAM, and so use or delete that key. After the first deployment, put the ARNs of the stack's keys in place of key/*.",
    has('function', 'build') &&
      "It can run code of its choice as any of the stack's roles that trusts Lambda or CodeBuild, and see the names of all log groups.",
    has('storage', 'queue', 'kv', 'artifact-registry') && "It can delete the stack's resources, retained or not.",
    plan.prefix.includes(placeholder('stackUid')) &&
      `The stack's names start with ${plan.prefix.replace(placeholder('stackUid'), '')} and eight hex digits that are not known before the first deployment. The policy has ${ANY_DIGITS} in their place and applies in every region, so it also matches another installation of this stack. After the first deployment, put in the real digits from the name of any deployed resource.`,
  ].filter((sentence) => sentence !== false);
}
