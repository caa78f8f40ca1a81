import { describe, expect, test } from 'vitest';
import { errorsOf, planOf } from '../support/stacks';
import { blockOf, generatedBlocks, generatedPermissions, imported, stackWith } from './support';

const RESOURCES = { logs: { type: 'storage' }, jobs: { type: 'queue' } };

function reasonFor(data, options?) {
  return errorsOf(() => imported(data, options))
    .map(({ place, message, fix }) => `${place?.path}: ${message} ${fix}`)
    .join('\n');
}

describe('a GCP role', () => {
  const role = (...includedPermissions) => ({ name: 'projects/p/roles/logReader', title: 'Logs', includedPermissions });
  const READER = role('storage.objects.get', 'resourcemanager.projects.get');
  const bindings = (data, options?, scope?) =>
    planOf(stackWith(imported(data, options).set, RESOURCES, scope), 'gcp').gcp!.bindings.map((one) => one.document);

  test('keeps its permissions, and is named and described after the role', () => {
    const { set } = imported(READER);
    expect(set).toMatchObject({ id: 'imported/log-reader', description: 'Logs', resourceType: 'storage' });
    expect(generatedPermissions(set)).toEqual([['resourcemanager.projects.get', 'storage.objects.get']]);
  });

  test('for one type of resource stays inside the stack', () => {
    expect(planOf(stackWith(imported(READER).set, RESOURCES), 'gcp').grants).toEqual([
      expect.not.objectContaining({ widerThanStack: expect.anything() }),
    ]);
    expect(bindings(READER)[0].condition?.expression).toMatch(/startsWith\('projects\/_\/buckets\/my-app-\w{8}-'\)/);
    expect(bindings(READER, {}, 'logs')).toMatchObject([
      { scope: expect.stringMatching(/^projects\/_\/buckets\/.*logs/) },
    ]);
  });

  test("for Pub/Sub is bound on a queue's topic and on its subscription", () => {
    const scopes = bindings(role('pubsub.topics.publish', 'pubsub.subscriptions.consume')).map(({ scope }) => scope);
    expect(scopes.map((scope) => scope.split('/')[2]).sort()).toEqual(['subscriptions', 'topics']);
  });

  test('for several services is bound on the project, with a warning', () => {
    const mixed = role('storage.objects.get', 'logging.logEntries.create');
    expect(imported(mixed).diagnostics).toMatchObject([{ severity: 'warning', code: 'import-scope' }]);
    expect(bindings(mixed).map(({ scope, condition }) => [scope, condition])).toEqual([
      ['projects/my-project', undefined],
    ]);
  });

  test.each([
    ['project', 'projects/my-project'],
    ['projects/_/buckets/${projectName}-shared', 'projects/_/buckets/my-project-shared'],
  ])('is bound on the scope %s when that is asked for', (scope, expected) => {
    expect(bindings(READER, { scope }).map((one) => [one.scope, one.condition])).toEqual([[expected, undefined]]);
  });

  test("keeps what only an organization can grant, which the stack's custom role leaves out aloud", () => {
    const { set, diagnostics } = imported(role('storage.objects.get', 'resourcemanager.projects.list'));
    const plan = planOf(stackWith(set), 'gcp');
    expect(plan.gcp!.roles[0].document.includedPermissions).toEqual(['storage.objects.get']);
    for (const said of [diagnostics, plan.diagnostics]) {
      expect(said).toContainEqual(expect.objectContaining({ code: 'permission-above-project' }));
    }
    expect(diagnostics.find(({ code }) => code === 'import-scope').fix).not.toContain('projects.list');
    set.platforms.gcp[0].grant.permissions.shift();
    expect(errorsOf(() => planOf(stackWith(set), 'gcp'))).toMatchObject([{ code: 'permission-above-project' }]);
  });

  test('can be bound by its name, even on a folder', () => {
    const browser = { name: 'roles/browser', includedPermissions: ['resourcemanager.folders.list'] };
    expect(bindings(browser, { byName: true, scope: 'folders/12' })).toMatchObject([
      { role: 'roles/browser', scope: 'folders/12' },
    ]);
  });

  test.each([
    [{ ...READER, stage: 'DISABLED' }, {}, /^stage: the role is disabled/],
    [{ ...READER, deleted: true }, {}, /^deleted: the role is deleted/],
    [{ ...READER, excludedPermissions: ['storage.objects.get'] }, {}, /^excludedPermissions: .* unknown key/],
    [{ name: 'roles/viewer', title: 'Viewer' }, {}, /gcloud iam roles describe/],
    [role('storage.objects.*'), {}, /^includedPermissions\[0\]: .* no wildcard/],
    [role('resourcemanager.projects.list'), {}, /only a folder or an organization/],
    [READER, { scope: 'folders/12' }, /--by-name/],
    [READER, { scope: 'subscription' }, /Google cannot bind a role on the scope/],
    [{ ...READER, name: undefined }, { byName: true }, /no full name/],
  ])('is refused where a set would differ from it: %j %j', (data, options, reason) => {
    expect(reasonFor(data, options)).toMatch(reason);
  });
});

describe('an Azure role definition', () => {
  const BLOBS = 'Microsoft.Storage/storageAccounts/blobServices/containers/blobs';
  const BLOCK = {
    actions: ['Microsoft.Storage/*'],
    notActions: ['Microsoft.Storage/storageAccounts/listKeys/action'],
    dataActions: [`${BLOBS}/*`],
    notDataActions: [`${BLOBS}/delete`],
    condition: `@Resource[${BLOBS}:path] StringStartsWith '\${stackPrefix}/'`,
    conditionVersion: '2.0',
  };
  const BODY = { roleName: 'Blob Keeper', description: 'Keeps blobs', assignableScopes: ['/'], permissions: [BLOCK] };
  const CLI = { ...BODY, name: '00000000-0000-4000-8000-000000000007', roleType: 'CustomRole', createdBy: null };
  const capitalised = (data) =>
    Object.fromEntries(Object.entries(data).map(([key, value]) => [key[0].toUpperCase() + key.slice(1), value]));
  const FLAT = { name: 'Blob Keeper', id: null, isCustom: true, description: 'Keeps blobs', ...BLOCK };
  const assignments = (options?, scope?) =>
    planOf(stackWith(imported(CLI, options).set, RESOURCES, scope), 'azure').azure!.assignments.map(({ document }) =>
      document.properties.scope.split('/').slice(3),
    );

  test.each([
    ['the command line', CLI],
    ["the command line's list", [CLI]],
    ['the portal', { id: '/providers/Microsoft.Authorization/roleDefinitions/7', properties: BODY }],
    ["the API's list", { value: [{ name: CLI.name, type: 'x', properties: { ...BODY, type: 'CustomRole' } }] }],
    ['PowerShell', capitalised(FLAT)],
    ['PowerShell, with blocks', { Name: 'Blob Keeper', Description: 'Keeps blobs', Permissions: [capitalised(BLOCK)] }],
    ['a file for `az role definition create`', FLAT],
  ])('keeps its exclusions and its condition, in the form of %s', (_, data) => {
    const { set } = imported(data);
    expect(set).toMatchObject({ id: 'imported/blob-keeper', description: 'Keeps blobs' });
    expect(generatedBlocks(set)).toEqual([blockOf(BLOCK)]);
  });

  test("keeps blocks apart, so that one's exclusions and condition do not reach another", () => {
    const keys = { actions: BLOCK.notActions, condition: null };
    const { set, diagnostics } = imported({ ...CLI, permissions: [BLOCK, { actions: [] }, keys] });
    expect(generatedBlocks(set)).toEqual([blockOf(BLOCK), blockOf(keys)]);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ code: 'empty-block', place: { path: 'permissions[1]' } }),
    );
  });

  test("is assigned on the stack's resource group, on one resource, or where it is asked for", () => {
    expect(assignments()).toEqual([['resourceGroups', expect.stringMatching(/^my-app-/)]]);
    expect(assignments({}, 'logs')[0]).toContain('storageAccounts');
    expect(assignments({ scope: 'subscription' })).toEqual([[]]);
    expect(assignments({ scope: '/subscriptions/${subscriptionId}/resourceGroups/shared' })).toEqual([
      ['resourceGroups', 'shared'],
    ]);
  });

  test('does not take its assignable scopes for a grant, and names them', () => {
    const { set, diagnostics } = imported({ ...CLI, assignableScopes: ['/subscriptions/other'] });
    expect(set).toEqual(imported(CLI).set);
    expect(diagnostics[0].fix).toContain('"/subscriptions/other"');
  });

  test.each([
    [{ ...FLAT, NotAction: ['a/b'] }, {}, /^NotAction: .* Did you mean "notActions"/],
    [{ ...FLAT, NotActions: ['a/b'] }, {}, /^NotActions: .* unknown key/],
    [{ ...CLI, notActions: ['a/b'] }, {}, /^notActions: .* unknown key/],
    [{ properties: BODY, condition: 'false' }, {}, /^condition: .* unknown key/],
    [{ ...FLAT, actions: [`${BLOBS}/read`] }, {}, /^actions\[0\]: .* is a data action/],
    [{ ...FLAT, actions: ['Microsoft.Storage/*/*'] }, {}, /one wildcard/],
    [{ ...FLAT, notActions: ['a/b '] }, {}, /^notActions\[0\]: .* an operation such as/],
    [{ ...FLAT, conditionVersion: '1.0' }, {}, /^conditionVersion: .* only version "2.0"/],
    [{ ...CLI, permissions: [] }, {}, /allows nothing/],
    [CLI, { scope: '/' }, /Azure cannot assign a custom role at the scope/],
    [CLI, { byName: true }, /only a GCP role/],
  ])('is refused where a set would differ from it: case %#', (data, options, reason) => {
    expect(reasonFor(data, options)).toMatch(reason);
  });
});
