// Attaches a policy that has been read to its identity or resource.
import { defined } from '../../model/basics/collections';
import type { AwsAttachedPolicy, Located, Unread } from '../../model/deployment/contents';
import { digestOf } from '../digest';
import type { ReadPolicy, UnreadPart } from './policy-document';
import { holdsAnyText } from './unknowns';

/** What a policy is attached to, and what kind of policy it is. */
export type PolicyTarget = Pick<AwsAttachedPolicy, 'kind' | 'on' | 'noun' | 'arn'>;

/** `name` is the logical id or the address of the resource in which the policy is written. */
export interface Attachment extends Located, PolicyTarget {
  readonly name: string;
}

/** The attached policy. Each part that could not be read becomes an `Unread`, limited to what the policy is on. */
export function attach(attachment: Attachment, read: ReadPolicy): { policy: AwsAttachedPolicy; unread: Unread[] } {
  const { name, kind, on, noun, arn, ...located } = attachment;
  const policy = { ...located, kind, on, noun, ...(arn && { arn }), statements: read.statements };
  if (kind === 'boundary') {
    // A boundary grants nothing, so an unread part only makes it uncertain how much the boundary allows.
    const open = read.unread.map(({ reason, actions = ['*'], resources = ['*'] }) => ({
      statement: { Effect: 'Allow' as const, Action: actions, Resource: resources },
      onlyIf: `${noun} ${name}, which ${reason}`,
    }));
    return { policy: { ...policy, statements: [...read.statements, ...open] }, unread: [] };
  }
  const confine = ({ resources }: UnreadPart): Partial<Unread> =>
    kind === 'resource'
      ? { targets: [on] }
      : // A group's policy gives access to its members, and a name that is not known may be anyone's.
        { principals: on.includes(':group/') || holdsAnyName(on) ? undefined : [on], targets: resources };
  const unread = read.unread.map((part) =>
    defined({
      ...located,
      name,
      reason: `${noun}, which ${part.reason}`,
      actions: part.actions,
      ...confine(part),
      digest: part.given === undefined ? undefined : digestOf(part.given),
    }),
  );
  return { policy, unread };
}

/** Whether an identity's whole name is unknown, and not only its path or a part of the name. */
function holdsAnyName(arn: string): boolean {
  return /\/⟦[^⟧]+⟧$/.test(arn) && holdsAnyText(arn.slice(arn.lastIndexOf('/')));
}
