import type { VerbRequest } from './resource-type';

/** When a question names a CloudFormation action and a resource, the action is checked on the live part's stack. */
export const LIVE_STACK_TARGET: VerbRequest = {
  action: 'cloudformation:*',
  resource: 'arn:${awsPartition}:cloudformation:${awsRegion}:${awsAccountId}:stack/${stackPrefix}-live/*',
};
