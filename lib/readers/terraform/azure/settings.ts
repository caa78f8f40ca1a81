// Settings that work like role assignments: access policies, anonymous access and shared keys.
import { isDeferred } from '../../../model/plan/deferred';
import type { AzureAccess } from '../../../model/deployment/contents';
import { accessPolicyPermissions } from '../../azure/access-policies';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { ANONYMOUS_PULL, anonymousPermissions } from '../../azure/keys';
import type { Instance } from '../configuration/instance';
import type { Settings } from '../configuration/settings';
import { both, type Possible } from '../language/unknowns';

import { armId, created, kindOf, parentId } from './ids';
import { heldKeys } from './keys';
import { runsAs, usesRoles } from './resources';
import type { Reader } from './roles';

const LISTS = {
  secrets: 'secret_permissions',
  keys: 'key_permissions',
  certificates: 'certificate_permissions',
  storage: 'storage_permissions',
};

function doubtOf(flag: boolean | string | undefined): { onlyIf?: string } {
  return { onlyIf: typeof flag === 'string' ? flag : undefined };
}

/** An access policy's permissions, grouped by the condition under which it has them. An unknown one may be any. */
function policyOf(instance: Instance, block: Settings): Possible<AzureAccess['permissions']>[] {
  const { unknowns } = instance.workspace.evaluation;
  const lists = Object.entries(LISTS).map(([kind, name]) => ({
    kind,
    words: block
      .list(name)
      .flatMap((word) =>
        isDeferred(word.value)
          ? ['all', 'purge'].map((value) => ({ value, onlyIf: unknowns.dependsOn(word.value) }))
          : [word],
      ),
  }));
  const conditions = new Set(lists.flatMap(({ words }) => words.map(({ onlyIf }) => onlyIf)));
  return [...conditions].map((onlyIf) => {
    const under = lists.map(({ kind, words }) => [
      kind,
      words.filter((word) => word.onlyIf === onlyIf).map(({ value }) => value),
    ]);
    return { value: [accessPolicyPermissions(Object.fromEntries(under))], onlyIf };
  });
}

/** A vault's own `access_policy` blocks, and `azurerm_key_vault_access_policy`. A vault that uses RBAC ignores both. */
export const accessPolicies: Reader = (instance, { assignments }) => {
  const isInline = kindOf(instance) === 'key_vault';
  const scope = isInline ? armId(instance) : instance.text('key_vault_id');
  const vault = isInline ? instance : created(instance, 'key_vault', scope);
  const byRoles = vault && usesRoles(vault);
  if (byRoles === true) return;
  for (const block of isInline ? instance.settings.blocks('access_policy') : [instance.settings]) {
    const through =
      block.text('application_id') && `whether the call comes through the application ${block.text('application_id')}`;
    for (const principal of block.options('object_id')) {
      for (const policy of policyOf(instance, block)) {
        const located = instance.located(block, principal, policy, doubtOf(byRoles), { onlyIf: through });
        assignments.push({
          kind: 'access-policy',
          principal: lowerCaseId(principal.value),
          scope,
          permissions: policy.value,
          ...located,
        });
      }
    }
  }
};

export const anonymousContainer: Reader = (instance, { assignments }) => {
  const { settings, workspace } = instance;
  const levels = settings.options('container_access_type').filter(({ value }) => value !== 'private');
  if (levels.length === 0) return;
  const account = created(
    instance,
    'storage_account',
    parentId(instance, 'storage_account', 'storage_account'),
  )?.settings;
  const allowed = account
    ? account.flag('allow_nested_items_to_be_public', true) &&
      account.flag(
        account.value('allow_blob_public_access') === undefined
          ? 'allow_nested_items_to_be_public'
          : 'allow_blob_public_access',
        true,
      )
    : 'whether the storage account allows anonymous access';
  if (allowed === false) return;
  for (const { value, onlyIf } of levels) {
    const doubt = both(onlyIf, isDeferred(value) ? workspace.evaluation.unknowns.dependsOn(value) : undefined);
    const permissions = [anonymousPermissions(value === 'blob' ? 'blob' : 'container')];
    assignments.push({
      kind: 'anonymous',
      principal: '*',
      scope: armId(instance),
      permissions,
      ...instance.located({ onlyIf: doubt }, doubtOf(allowed)),
    });
  }
};

export const anonymousPull: Reader = (instance, { assignments }) => {
  const allowed = instance.settings.flag('anonymous_pull_enabled', false);
  if (allowed === false) return;
  assignments.push({
    kind: 'anonymous',
    principal: '*',
    scope: armId(instance),
    permissions: [ANONYMOUS_PULL],
    ...instance.located(doubtOf(allowed)),
  });
};

/** A static website serves the container `$web` to anyone, whatever the account says of anonymous access. */
export const staticWebsite: Reader = (instance, { assignments }) => {
  const isInline = kindOf(instance) === 'storage_account';
  for (const block of isInline ? instance.settings.blocks('static_website') : [instance.settings]) {
    const scope = `${isInline ? armId(instance) : instance.text('storage_account_id')}/blobServices/default/containers/$web`;
    assignments.push({
      kind: 'anonymous',
      principal: '*',
      scope,
      permissions: [anonymousPermissions('blob')],
      ...instance.located(block),
    });
  }
};

/** Compute whose settings hold a key or a connection string gets the access of that key. */
export const sharedKeyAccess: Reader = (instance, { assignments }) => {
  const principals = runsAs(instance);
  for (const { scope, permissions, onlyIf } of principals.length > 0 ? heldKeys(instance) : []) {
    for (const principal of principals) {
      assignments.push({
        kind: 'shared-key',
        principal,
        scope,
        permissions: [permissions],
        ...instance.located({ onlyIf }),
      });
    }
  }
};
