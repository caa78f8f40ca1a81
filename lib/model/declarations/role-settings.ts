import type { AwsPlatformProps } from './access-model';
import { defined } from '../basics/collections';
import type { StackSettings } from '../plan/plan';
import type { AwsRole } from '../plan/plan-documents';

/** The path and permissions boundary of every AWS role. A boundary given by name is a policy in the stack's account. */
export function roleSettings({ settings, variables }: StackSettings): Pick<AwsRole, 'path' | 'boundary'> {
  const { rolePath, permissionsBoundary: given } = settings as AwsPlatformProps;
  const isName = given !== undefined && !/^(arn:|⟦)/.test(given);
  return defined({
    path: rolePath === '/' ? undefined : rolePath,
    boundary: isName ? `arn:${variables.awsPartition}:iam::${variables.awsAccountId}:policy/${given}` : given,
  });
}
