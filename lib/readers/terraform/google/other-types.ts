import type { Instance } from '../configuration/instance';
import { looksLikeGrant } from '../unread';
import { inherited, kindOf, type Name } from './names';

/** Roles, policies and the settings of a project or of a service account. */
const NOT_LISTED = /^(project|folder|organization|org_policy|service_account)_|^storage_hmac_key$/;
const PARENTS = ['parent', 'org_id', 'organization', 'folder', 'billing_account'];

/** For a type that is in no table, a name of which only the parent is known. The rest is a placeholder. */
export function partialName(instance: Instance): Name | undefined {
  const { type, isData, source, settings } = instance;
  const kind = kindOf(instance);
  if (isData || !type.startsWith('google_') || NOT_LISTED.test(kind) || looksLikeGrant(instance)) return undefined;
  if (!source.names.some((name) => name === 'name' || name === 'display_name' || name.endsWith('_id')))
    return undefined;
  const rest = instance.unknown('path');
  const short = settings.text('name') ?? instance.generated('name');
  const bucket = kind.startsWith('storage_') ? settings.text('bucket') : undefined;
  if (bucket)
    return { id: `projects/_/buckets/${bucket}/${kind.endsWith('_object') ? `objects/${short}` : rest}`, short };
  const parent = settings.text(...PARENTS);
  if (parent === undefined) {
    const project = inherited(instance, 'project');
    return { id: `projects/${project}/${rest}`, short, project };
  }
  const id = /^(projects|folders|organizations)\//.test(parent) ? `${parent}/${rest}` : rest;
  return { id, short, project: /^projects\/([^/]+)/.exec(parent)?.[1] };
}
