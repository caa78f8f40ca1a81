import { builtInSet } from '../../model/sets/built-in-sets';

/** Whether the built-in set with this id has the action. A set of the user's may have taken the id. */
export function isInBuiltInSet(set: string, action: string): boolean {
  const { aws = [], gcp = [], azure = [] } = builtInSet(set) ?? {};
  return (
    aws.some(({ grant }) => grant.actions?.includes(action)) ||
    gcp.some(({ permissions }) => permissions.includes(action)) ||
    azure.some(({ actions, dataActions }) => actions.includes(action) || dataActions.includes(action))
  );
}
