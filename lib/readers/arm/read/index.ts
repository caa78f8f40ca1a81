// Turns deployed resources into what they mean for access.
import type { Contents, Trigger } from '../../../model/deployment/contents';
import type { Deployment } from '../deployments/deployment';
import type { Resource } from '../deployments/resource';
import { inPlace } from '../expressions/limits';
import type { Unknowns } from '../expressions/unknowns';
import { textsIn } from '../expressions/values';
import { readFederatedCredential } from './identities';
import { Inventory } from './inventory';
import { listChildren, listReferred, listResources } from './resources';
import { readLighthouse, readRoleAssignment, readRoleDefinition, readRoleSchedule } from './roles';
import { readAccessPolicies, readAnonymousPull, readPublicContainer } from './settings';
import { readKeysHandedTo, readKeysInOutputs } from './shared-keys';
import { triggersOf } from './triggers';
import { meaningOf, type Grant } from './types';
import { UnreadReader } from './unread';

const GRANTS: Readonly<Record<Grant, (resource: Resource, inventory: Inventory) => void>> = {
  'role-definition': readRoleDefinition,
  'role-assignment': readRoleAssignment,
  'role-schedule': readRoleSchedule,
  lighthouse: readLighthouse,
  'federated-credential': readFederatedCredential,
  'access-policies': readAccessPolicies,
  'public-container': readPublicContainer,
  'anonymous-pull': readAnonymousPull,
};

/** Whether any template calls a `list*()` function. Only then must every resource's settings be evaluated. */
function listsSecrets(resources: readonly Resource[], roots: readonly Deployment[]): boolean {
  const deployments = [...roots, ...resources.flatMap((one) => one.nested() ?? [])];
  const files = deployments.filter(
    ({ props }) => props.trail.length === 0 || props.source.file !== props.root.file || !props.source.file,
  );
  return [...new Set(files.map(({ props }) => props.source.content))].some((content) =>
    textsIn(content).some((text) => text.startsWith('[') && /\blist\w{0,60}\s{0,60}\(/i.test(text)),
  );
}

/** `resources` are all that `roots` deploy, those of nested deployments included. */
export function contentsOf(resources: Resource[], roots: readonly Deployment[], unknowns: Unknowns): Contents {
  const inventory = new Inventory(resources, unknowns);
  const forEach = (read: (resource: Resource) => void): void => {
    for (const resource of inventory.created)
      inPlace(
        () => resource.place,
        () => read(resource),
      );
  };
  listResources(inventory);
  forEach((resource) => {
    const { grant, libraryType } = meaningOf(resource.type);
    if (grant || libraryType || /\/providers\/roleAssignments$/i.test(resource.nativeType)) resource.checkName();
    if (grant) GRANTS[grant](resource, inventory);
  });
  if (listsSecrets(resources, roots)) {
    forEach((resource) => readKeysHandedTo(resource, inventory));
    for (const root of roots) readKeysInOutputs(root, inventory);
  }
  for (const { scope } of inventory.azure.assignments) listReferred(scope, inventory);
  listChildren(inventory);
  const unreadReader = new UnreadReader(inventory);
  forEach((resource) => unreadReader.read(resource));
  unreadReader.readUnknownRoles();
  const { identities, azure, unread } = inventory;
  const triggers: Trigger[] = [];
  forEach((resource) => triggers.push(...triggersOf(resource, inventory)));
  return {
    identities,
    resources: [...inventory.resources.values()],
    azure,
    ...(triggers.length > 0 && { triggers }),
    unread,
  };
}
