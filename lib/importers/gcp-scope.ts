import { IDENTITY_TYPE } from '../model/declarations/access-model';
import { builtInSet } from '../model/sets/built-in-sets';
import { own, unique } from '../model/basics/collections';
import { PermissionsError, quote, quoteList } from '../model/basics/diagnostics';
import { isAboveProject } from '../model/sets/loaded-set';
import type { GcpBindings } from '../model/sets/permission-set';
import { GCP_PROJECT } from '../model/resource-types/cloud-ids';
import type { Conversion } from './source';

/**
 * For each service, the resource type that its permissions apply to, and the built-in sets whose bindings are copied.
 */
const SERVICES: Readonly<Record<string, { readonly type: string; readonly boundLike: readonly string[] }>> = {
  artifactregistry: { type: 'artifact-registry', boundLike: ['pull'] },
  datastore: { type: 'kv', boundLike: ['data-read'] },
  pubsub: { type: 'queue', boundLike: ['send', 'receive'] },
  run: { type: 'function', boundLike: ['invoke'] },
  secretmanager: { type: 'vault', boundLike: ['data-read'] },
  storage: { type: 'storage', boundLike: ['data-read'] },
};

const ACCOUNTS = { type: IDENTITY_TYPE, boundLike: ['impersonate'] };

/** Permissions to view the project. Google adds them to the roles of every service, so they do not identify one. */
const AMBIENT = /^(resourcemanager\.(projects\.(get|list)|hierarchyNodes\.list\w+)|serviceusage\.\w+\.(get|list))$/;

/** Where a role is bound. A queue is a topic and a subscription, and so has two. */
export interface GcpPlacement {
  readonly resourceType?: string;
  readonly bindings: GcpBindings[];
}

function serviceOf(permissions: readonly string[]): typeof ACCOUNTS | (typeof SERVICES)[string] | undefined {
  const found = unique(
    permissions
      .filter((permission) => !AMBIENT.test(permission))
      .map((one) => (one.startsWith('iam.serviceAccounts.') ? ACCOUNTS : own(SERVICES, one.split('.')[0]))),
  );
  return found.length === 1 ? found[0] : undefined;
}

/** Binds a role on the stack's resources if all its permissions are for one type, and otherwise on the project. */
export function placeGcpRole(permissions: readonly string[], { options, reporter }: Conversion): GcpPlacement {
  if (options.scope !== undefined) return { bindings: [{ stack: { scope: chosenScope(options.scope) } }] };
  const service = serviceOf(permissions);
  if (!service) {
    reporter.warning({
      code: 'import-scope',
      message: 'this role has no single resource type, so under "*" the set binds it on the whole project',
      fix: 'Grant it on single resources instead, or choose another scope with --scope.',
    });
    return { bindings: [{ stack: { scope: GCP_PROJECT }, resource: { scope: '${resourceCloudId}' } }] };
  }
  const { type, boundLike } = service;
  const ambient = permissions.filter((permission) => AMBIENT.test(permission) && !isAboveProject(permission));
  const examples = ambient.length > 0 ? `${quoteList(ambient, 2)} or ` : '';
  const where =
    service === ACCOUNTS
      ? 'the service account of each profile that the set is scoped to'
      : `the stack's resources of the type ${quote(type)} alone`;
  reporter.notice({
    code: 'import-scope',
    message: `a role does not say where it is bound, so the set binds it on ${where}`,
    fix: `Use --scope project if you need permissions that Google checks on the project, such as ${examples}creating and listing those resources.`,
  });
  const bindings = boundLike.map((name) => structuredClone(builtInSet(`${type}/${name}`)!.gcp[0].binding));
  return { resourceType: type, bindings };
}

function chosenScope(scope: string): string {
  if (scope === 'project') return GCP_PROJECT;
  if (/^(projects|folders|organizations)(\/[^/\s*?]+)+$/.test(scope)) return scope;
  throw PermissionsError.of({
    code: 'unknown-scope',
    message: `Google cannot bind a role on the scope ${quote(scope)}`,
    fix: 'Give "project", or a name such as "projects/_/buckets/my-bucket".',
  });
}
