import type { KeyOptions } from '../../../model/plan/options';
import { removalLifecycle } from '../../terraform';
import type { Create } from '../context';

/** A symmetric key that rotates every year. Without a policy it leaves every decision to the account's IAM policies. */
export const createKey: Create = (add, { physicalName, options }) => {
  const lifecycle = removalLifecycle((options as KeyOptions).removalPolicy);
  const key = add('Resource', 'aws_kms_key', { description: physicalName, enable_key_rotation: true }, { lifecycle });
  return [key, add('Alias', 'aws_kms_alias', { name: physicalName, target_key_id: key.get('key_id') })];
};
