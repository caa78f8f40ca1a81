import type { Add, Element } from '../../terraform';
import type { AwsTypes } from '../context';

/** The log group of a function or a build, which would otherwise make one that keeps its events for ever. */
export function createLogGroup(add: Add<AwsTypes>, name: string): Element {
  return add('LogGroup', 'aws_cloudwatch_log_group', { name, retention_in_days: 30 });
}
