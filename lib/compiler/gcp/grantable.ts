import { isDeferred } from '../../model/plan/deferred';
import { quote, quoteList } from '../../model/basics/diagnostics';
import type { GcpPolicyBinding } from '../../model/clouds/documents';
import type { LoadedGcpEntry } from '../../model/sets/loaded-set';
import type { BoundEntry } from '../grants/bind';
import type { GrantContext } from '../grants/grant-context';

/** The service of each kind of resource, as it appears at the start of the names of permissions and roles. */
const SERVICES: readonly (readonly [RegExp, string])[] = [
  [/^projects\/_\/buckets\//, 'storage'],
  [/^projects\/[^/]+\/(topics|subscriptions)\//, 'pubsub'],
  [/^projects\/[^/]+\/secrets\//, 'secretmanager'],
  [/^projects\/[^/]+\/serviceAccounts\//, 'iam'],
  [/^projects\/[^/]+\/locations\/[^/]+\/services\/[^/]+$/, 'run'],
  [/^projects\/[^/]+\/locations\/[^/]+\/repositories\/[^/]+$/, 'artifactregistry'],
];

/** Matches the predefined roles that, of the services above, have permissions of only the service in their name. */
const OF_ONE_SERVICE =
  /^roles\/(?!.*serviceAgent|run\.(?:builder|source)|artifactregistry\.containerRegistry)(artifactregistry|bigquery|cloudkms|cloudsql|cloudtasks|datastore|logging|monitoring|pubsub|run|secretmanager|spanner|storage|iam(?=\.(?:serviceAccount|workloadIdentityUser)))\./i;

const BASIC = /^roles\/(owner|editor|viewer|admin|writer|reader|browser)$/;

/** Why Google refuses a role at a scope of `service`, and what to do instead. */
function refusal({ role, scope }: GcpPolicyBinding, service?: string): readonly [string, string] | undefined {
  const onProject = 'or bind this role on "projects/${projectName}"';
  if (service === 'storage' && BASIC.test(role)) {
    return ['no basic role on a bucket', `Name a role such as "roles/storage.objectUser", ${onProject}.`];
  }
  if (role.startsWith('roles/storage.legacy') && /^(projects|folders|organizations)\/[^/]+$/.test(scope)) {
    return ['the legacy roles of Cloud Storage only on a bucket', 'Bind it on "${resourceCloudId}".'];
  }
  if (service && (OF_ONE_SERVICE.exec(role)?.[1] ?? service) !== service) {
    return [`only roles with a permission of ${service} on that resource`, `Name such a role, ${onProject}.`];
  }
  const [home, place] = [role, scope].map((name) => /^projects\/([^/]+)/.exec(name)?.[1]);
  // A bucket's name does not show its project, and a number or a token may be any project's.
  const differ =
    home && place && home !== place && ![home, place].some((one) => /^(\d+|[_-])$/.test(one) || isDeferred(one));
  if (differ || (home && /^(folders|organizations)\//.test(scope))) {
    return ["a project's custom role only in that project", 'List its permissions under "permissions" instead.'];
  }
  return undefined;
}

/** Reports a role that Google does not bind on this kind of scope, or that gives nothing there. */
export function checkGrantable(
  grantContext: GrantContext,
  bound: BoundEntry<LoadedGcpEntry>,
  binding: GcpPolicyBinding,
): void {
  const { role, scope } = binding;
  const { scopedSet, entry, target } = bound;
  if (!scopedSet.set.locate) return;
  const where = target?.planned.cloudId === scope ? quote(target.planned.name) : quote(scope);
  const service = SERVICES.find(([form]) => form.test(scope))?.[1];
  const refused = refusal(binding, service);
  if (refused) {
    const message = `binds ${quote(role)} on ${where}, but Google allows ${refused[0]}`;
    grantContext.report('error', bound, { code: 'role-not-grantable', message, fix: refused[1] });
  }
  const { permissions } = entry;
  if (service && permissions.length > 0 && !permissions.some((one) => one.startsWith(`${service}.`))) {
    const message = `binds ${quoteList(permissions, 4)} on ${where}, where only the permissions of ${service} have any effect`;
    const fix = 'Scope the set to a resource of their service, or bind them on "projects/${projectName}".';
    grantContext.report('warning', bound, { code: 'binding-grants-nothing', message, fix });
  }
}
