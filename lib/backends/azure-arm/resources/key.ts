import { KEY_PROPERTIES } from '../../settings/azure';
import { type Create, resourceAt } from '../context';
import { keyVault } from './vault';

/** A vault with one key. Services take a key only from a vault with purge protection. */
export const createKey: Create = ({ cloudId, variables }, context) => [
  resourceAt(cloudId, { properties: KEY_PROPERTIES }),
  keyVault(variables.keyVaultId, true, context),
];
