import { type Create, resourceAt } from '../context';

/** A container registry that has no password of its own. */
export const createArtifactRegistry: Create = ({ cloudId }, { located }) => [
  resourceAt(cloudId, { ...located, sku: { name: 'Basic' }, properties: { adminUserEnabled: false } }),
];
