import type { ReadPolicy } from './policy-document';

/** API Gateway completes `execute-api:/prod/GET/` to the API's own ARN. */
export function withApiArns({ statements, unread }: ReadPolicy, arn: string): ReadPolicy {
  const complete = (list: string[]): string[] => list.map((one) => one.replace(/^execute-api:(?=\/)/, () => arn));
  const completed = statements.map(({ statement, ...rest }) => {
    const { Resource: named, NotResource } = statement;
    return {
      ...rest,
      statement: {
        ...statement,
        ...(named && { Resource: complete(named) }),
        ...(NotResource && { NotResource: complete(NotResource) }),
      },
    };
  });
  return { statements: completed, unread };
}
