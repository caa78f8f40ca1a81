import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import { RemovalPolicy } from 'aws-cdk-lib/core';
import type { Construct } from 'constructs';

/**
 * The log group of a function or a build. It is deleted with the stack, since a leftover would block a new one of the
 * same name.
 */
export function createLogGroup(scope: Construct, logGroupName: string): LogGroup {
  return new LogGroup(scope, 'LogGroup', {
    logGroupName,
    retention: RetentionDays.ONE_MONTH,
    removalPolicy: RemovalPolicy.DESTROY,
  });
}
