import type { KvOptions } from '../../../model/plan/options';
import type { Create } from '../context';

/** A Firestore database of its own, since IAM cannot grant on anything smaller. */
export const createKv: Create = (add, { physicalName, options, key }, { project, region }) => {
  const retain = (options as KvOptions).removalPolicy === 'retain';
  const database = add('Resource', 'google_firestore_database', {
    project,
    location_id: region,
    name: physicalName,
    type: 'FIRESTORE_NATIVE',
    cmek_config: key && { kms_key_name: key.reference },
    deletion_policy: retain ? 'ABANDON' : 'DELETE',
    delete_protection_state: retain ? 'DELETE_PROTECTION_ENABLED' : 'DELETE_PROTECTION_DISABLED',
  });
  return [database];
};
