import { asList, unique } from '../../model/basics/collections';
import type { Deployment } from '../../model/deployment/deployment';
import type { Unread } from '../../model/deployment/contents';
import { quote, quoteList } from '../../model/basics/diagnostics';
import { managedStatements } from '../catalogs/managed-statements';
import { doubtsOf, NOT_READ } from '../policies/unread';
import { awsManagedPoliciesDate } from '../catalogs/aws-managed-policies';

const LIMIT = 'Organisation-level policies, and grants made by other means, are in no source.';

const LIFTING = `If one of these gives nobody access, acknowledge "${NOT_READ}" with its name as the resource, and answers will leave it out.`;

/** More are counted, and `check` lists them all. */
const MOST_NAMED = 8;

/** All that may give access and whose content is not known, once each. */
export function notRead({ unread, aws }: Deployment): Unread[] {
  const policies = asList(aws?.policies).flatMap(({ managedArn: arn, kind, template, address, place }): Unread[] => {
    if (arn === undefined || managedStatements(arn)) return [];
    const reason = `a ${kind === 'boundary' ? 'permissions boundary' : 'managed policy'} that the source does not hold`;
    return [{ name: arn.slice(arn.lastIndexOf('/') + 1), reason, template, address, place }];
  });
  return [...new Map([...unread, ...policies].map((one) => [`${one.name} ${one.reason}`, one])).values()];
}

/** What answers leave out, by name. */
export function caveatOf(deployments: readonly Deployment[]): string {
  const declared = unique(deployments.filter((one) => one.isDeclarationAlone).map(({ plan }) => plan.stack));
  const unread = unique(deployments.flatMap(notRead).map(({ name, reason }) => `${quote(name)} (${reason})`));
  const more = unread.length - MOST_NAMED;
  const usesManaged = deployments.some(({ aws }) =>
    aws?.policies.some(({ managedArn }) => managedArn !== undefined && managedStatements(managedArn)),
  );
  return [
    declared.length + unread.length === 0 && 'All of the source was read.',
    declared.length > 0 &&
      `The Plan file holds the declaration of ${quoteList(declared, 4)} alone, and nothing that an app adds to it: ask about the app's output for that.`,
    unread.length > 0 && `Not read: ${unread.slice(0, MOST_NAMED).join('; ')}${more > 0 ? `; and ${more} more` : ''}.`,
    deployments.some((one) => doubtsOf(one).some(({ targets }) => targets?.length !== 0)) && LIFTING,
    usesManaged && `AWS's managed policies are those of ${awsManagedPoliciesDate()}.`,
    LIMIT,
  ]
    .filter(Boolean)
    .join(' ');
}
