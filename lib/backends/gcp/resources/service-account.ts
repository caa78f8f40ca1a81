import type { Construct } from 'constructs';
import type { PlannedIdentity } from '../../../model/plan/plan';
import type { Element } from '../../terraform';
import type { GcpContext } from '../context';

const MAX_DISPLAY_NAME = 100;

/**
 * A profile's service account. Its id is short and often ends in a hash, so the display name gives the profile and the
 * stack.
 */
export function createServiceAccount(
  scope: Construct,
  { name, physicalName }: PlannedIdentity,
  stack: string,
  { terraform, project }: GcpContext,
): Element {
  const add = terraform.at(scope, '@identity', name);
  return add('Resource', 'google_service_account', {
    project,
    account_id: physicalName,
    display_name: `${name} (${stack})`.slice(0, MAX_DISPLAY_NAME),
  });
}
