import type { QueueOptions } from '../../../model/plan/options';
import { wiringOf } from '../../../model/declarations/wiring';
import { duration } from '../../settings/azure';
import { type Create, resourceAt } from '../context';
import { keyOf, withIdentity } from '../wiring';

/** A Service Bus namespace with one queue. Only the Premium tier takes a key. */
export const createQueue: Create = (resource, context) => {
  const { cloudId, variables, options } = resource;
  const key = keyOf(resource, context);
  const encryption = key && {
    keySource: 'Microsoft.KeyVault',
    keyVaultProperties: [
      { keyVaultUri: key.vaultUri, keyName: key.keyName, identity: { userAssignedIdentity: key.identity } },
    ],
  };
  return [
    resourceAt(cloudId, {
      ...context.located,
      ...(key && withIdentity(key.identity)),
      sku: key ? { name: 'Premium', tier: 'Premium', capacity: 1 } : { name: 'Basic', tier: 'Basic' },
      properties: { disableLocalAuth: true, minimumTlsVersion: '1.2', encryption },
    }),
    resourceAt(`${cloudId}/queues/${variables.queueName}`, {
      properties: {
        lockDuration: duration((options as QueueOptions).visibilityTimeoutSeconds),
        maxDeliveryCount: wiringOf(resource).deadLetter?.afterAttempts,
      },
    }),
  ];
};
