import * as z from '../model/basics/zod';
import { defined, unique } from '../model/basics/collections';
import { quoteList } from '../model/basics/diagnostics';
import { isAboveProject } from '../model/sets/loaded-set';
import type { GcpGrant } from '../model/sets/permission-set';
import { GCP_ROLE, gcpPermission } from '../model/sets/permission-set-schema';
import { strict } from '../model/basics/validate';
import { placeGcpRole } from './gcp-scope';
import { partOf, read, refuse, textsOf, type Conversion, type Importer, type Source } from './source';

const roleSchema = strict({
  name: z.string().nullish(),
  title: z.string().nullish(),
  description: z.string().nullish(),
  stage: z.enum(['ALPHA', 'BETA', 'GA', 'DEPRECATED', 'DISABLED', 'EAP']).nullish(),
  etag: z.string().nullish(),
  deleted: z.boolean().nullish(),
  includedPermissions: z.array(gcpPermission).nullish(),
});

/** A role, as `gcloud iam roles describe` prints it and `gcloud iam roles create --file` reads it. */
export const gcpImporter: Importer = {
  platform: 'gcp',
  title: 'a GCP role',
  recognises: (data) => 'includedPermissions' in data || (typeof data.name === 'string' && GCP_ROLE.test(data.name)),
  names(source) {
    const [name] = textsOf(partOf(source, 'name'));
    return [...(name ? [name.replace(/.*\//s, ''), name] : []), ...textsOf(partOf(source, 'title'))];
  },
  convert(source, conversion) {
    const role = read(roleSchema, source, 'the role');
    if (role.deleted || role.stage === 'DISABLED') {
      refuse(partOf(source, role.deleted ? 'deleted' : 'stage'), {
        message: `the role is ${role.deleted ? 'deleted' : 'disabled'}, so it grants nothing, but a set made from it would grant its permissions`,
        fix: 'Remove this key if the set is to grant its permissions.',
      });
    }
    const permissions = unique(role.includedPermissions ?? []);
    const grant = conversion.options.byName ? named(source, role.name) : copied(source, permissions, conversion);
    const { resourceType, bindings } = placeGcpRole(permissions, conversion);
    if (grant.permissions && /^(folders|organizations)\//.test(bindings[0].stack?.scope ?? '')) {
      const message = "a project's custom role cannot be bound on a folder or an organization";
      refuse(source, { message, fix: 'Bind the role itself there, with --by-name.' });
    }
    return defined({
      description: role.description || role.title || undefined,
      resourceType,
      platforms: { gcp: bindings.map((binding) => ({ grant, binding })) },
    });
  },
};

function named(source: Source, name: string | null | undefined): GcpGrant {
  if (name && GCP_ROLE.test(name)) return { roles: [name] };
  const message = 'the role has no full name, such as "roles/run.invoker", by which it could be bound';
  return refuse(partOf(source, 'name'), {
    message,
    fix: 'Leave out --by-name, so that the stack creates a custom role.',
  });
}

function copied(source: Source, permissions: string[], { reporter }: Conversion): GcpGrant {
  const at = partOf(source, 'includedPermissions');
  if (permissions.length === 0) {
    const fix = '`gcloud iam roles list` leaves them out: import what `gcloud iam roles describe ROLE` prints.';
    refuse(at, { message: 'the role lists no permission', fix });
  }
  const above = permissions.filter(isAboveProject);
  const message = `only a folder or an organization can grant ${quoteList(above, 4)}`;
  if (above.length === permissions.length) {
    const fix = 'Bind the role itself there, with --by-name and --scope.';
    refuse(at, {
      message: `${message}, and the role has nothing else that a project's custom role could contain`,
      fix,
    });
  }
  if (above.length > 0) {
    const fix =
      'The set keeps those permissions, but a stack leaves them out of the custom role that it creates in its project.';
    reporter.notice({ code: 'permission-above-project', message, fix }, at.locate([]));
  }
  return { permissions };
}
