import { expect, test } from 'vitest';
import { compile } from '../../lib/compiler';
import { formatDiagnostic } from '../../lib/model/basics/diagnostics';
import { awsSet, azureSet, bucketSet, codesOf, gcpSet, holding } from '../support/sets';
import { declare, errorsOf, IMAGES, planOf, PLATFORMS } from '../support/stacks';

const resources = {
  logs: { type: 'storage' },
  cache: { type: 'storage', lifecycle: 'live' },
  jobs: { type: 'queue' },
};
const scoped = (scope, ...sets) => ({ resources, permissions: { app: { [scope]: sets } } });
const fn = (options) => ({
  resources: { ...resources, api: { type: 'function', image: IMAGES, ...options } },
  permissions: { reader: {} },
});
const stackOnly = awsSet({ resources: ['*'] });
const resourceOnly = awsSet(undefined, { binding: { resource: { resources: ['${resourceCloudId}'] } } });

// prettier-ignore
test.each([
  ['an unknown set', scoped('*', 'storage/data-raed'), 'unknown-set', /permissions\.app\.\*\[0\].*"storage\/data-raed".*\n.*Did you mean "storage\/data-read"/],
  ['an unknown scope', scoped('lgos', 'storage/data-read'), 'unknown-scope', /Did you mean "logs"/],
  ['a set on another type', scoped('jobs', 'storage/data-read'), 'wrong-type', /"jobs", which has the type "queue".*"storage"/],
  ['a resource scope on a live resource', scoped('cache', 'storage/data-read'), 'live-scope', /live-on-setup/],
  ['a scope with no binding', scoped('logs', stackOnly), 'no-binding', /no "resource" binding on aws/],
  ['a set with no type and no stack binding under *', scoped('*', resourceOnly), 'no-binding', /resourceType/],
  ['impersonation under *', scoped('*', 'service-account/impersonate'), 'impersonate-all', /every profile/],
  ['the derived sets outside management', scoped('*', '@derived'), 'unknown-set', /only the profile "management"/],
  ['an unknown profile', fn({ permissions: 'raeder' }), 'unknown-profile', /resources\.api\.permissions.*\n.*Did you mean "reader"/],
  ['a function that runs as the manager', fn({ permissions: 'management' }), 'management-profile', /only the manager can use/],
  ['an unknown option', fn({ memoryMB: 1 }), 'unknown-key', /Did you mean "memoryMb"/],
  ['a misspelt value', fn({ ingress: 'pubilc' }), 'invalid-value', /"pubilc".*\n.*Did you mean "public"/],
  ['no image', fn({ image: undefined }), 'missing-key', /"image" of resource "api" is missing/],
  ['no image for the cloud', fn({ image: { gcp: IMAGES.gcp } }), 'missing-key', /no image for aws/],
  ['an image in what is no registry', fn({ image: { registry: 'logs', tag: '1' } }), 'wrong-type', /not a registry/],
  ['a reference to an unknown resource', fn({ environment: { A: { physicalName: 'log' } } }), 'unknown-resource', /Did you mean "logs"/],
  ['an unknown type', { resources: { a: { type: 'storgae' } } }, 'unknown-type', /Did you mean "storage"/],
  ['an unknown top-level key', { permisions: {} }, 'unknown-key', /Did you mean "permissions"/],
  ['an unknown platform', { platforms: { aws: {}, azrue: {} } }, 'unknown-key', /Did you mean "azure"/],
  ['an illegal name', { resources: { 'my logs': { type: 'storage' } } }, 'invalid-value', /"my logs"/],
  ['an illegal prefix', { prefix: 'My_App' }, 'invalid-value', /lower-case/],
  ['a number for a text', { parameters: { account: 123456789012 } }, 'invalid-value', /in quotes/],
  ['a parameter that hides a variable', { parameters: { stackPrefix: 'x' } }, 'duplicate-name', /Rename/],
  ['a newer format', { formatVersion: 2, future: true }, 'newer-format', /Upgrade/],
  ['__proto__ as a name', JSON.parse('{"permissions":{"__proto__":{}}}'), 'invalid-value', /__proto__/],
  ['a placeholder bracket', { parameters: { a: '⟦awsAccountId⟧' } }, 'invalid-value', /U\+27E6/],
  ['an unknown variable in an unused set of another cloud', { permissionSets: [gcpSet("a == '${regoin}'")] }, 'unknown-variable', /Did you mean "region"/],
  ['a variable of another cloud', holding(awsSet({ resources: ['arn:aws:s3:::${projectName}'] })), 'missing-variable', /on gcp/],
  ['a resource variable under *', holding(awsSet({ resources: ['arn:aws:s3:::${resourceName}'] })), 'missing-variable', /in a resource binding/],
  ["the manager's account with no manager", holding(awsSet({ resources: ['arn:aws:ecr:*:${managingAccountId}:*'] })), 'missing-variable', /has a manager/],
  ['a pseudo parameter', holding(awsSet({ resources: ['arn:aws:s3:::${AWS::Region}'] })), 'unknown-variable', /awsRegion/],
  ['a resource that is no ARN', holding(awsSet({ resources: ['my-bucket'] })), 'invalid-value', /not an ARN/],
  ['text that IAM refuses', holding(awsSet({ resources: ['arn:aws:s3:::b/日本'] })), 'invalid-value', /Latin-1/],
  ['a misspelt operator', holding(awsSet({ resources: ['*'], condition: { StringEqual: { 'a:b': 'c' } } })), 'invalid-name', /Did you mean "StringEquals"/],
  ['a misspelt key in a set', holding(awsSet({ resources: ['*'], conditon: {} })), 'unknown-key', /Did you mean "condition"/],
  ['two sets with one id', holding(stackOnly, awsSet({ resources: ['arn:aws:s3:::b'] })), 'duplicate-name', /defined twice/],
  ['a set that poses as a built-in one in use', holding('storage/data-read', bucketSet('storage/data-read')), 'duplicate-name', /built-in set/],
  ['an unknown quota', { quotas: { 'aws-roles-per-acount': 2000 } }, 'unknown-quota', /Did you mean "aws-roles-per-account"/],
  ['a quota beyond what the cloud gives', { quotas: { 'aws-inline-policy-size': 20_000 } }, 'invalid-value', /no more than 10240/],
])('%s is one error that names the place, the value and the fix', (_title, data, code, wording) => {
  const errors = errorsOf(() => planOf(data, 'aws'));
  expect(codesOf(errors)).toEqual([code]);
  expect(formatDiagnostic(errors[0])).toMatch(wording);
  expect(errors[0].place.file).toBe('stack.json');
  expect(errors[0].fix).toBeTruthy();
});

// prettier-ignore
test.each([
  ['gcp', 'a condition that is not CEL', gcpSet('resource.name.startsWith('), 'invalid-condition'],
  ['gcp', 'a condition on a basic role', gcpSet('true', { grant: { roles: ['roles/viewer'] } }), 'invalid-condition'],
  ['gcp', 'a condition on a topic', gcpSet('', { binding: { stack: { scope: 'projects/p/topics/t', condition: { title: 't', expression: 'true' } } } }), 'invalid-condition'],
  ['gcp', 'a scope with no IAM resource', gcpSet('', { binding: { stack: { scope: 'projects/p/widgets/w' } } }), 'unknown-scope'],
  ['gcp', 'a custom role on a folder', gcpSet('', { binding: { stack: { scope: 'folders/1' } } }), 'unknown-scope'],
  ['gcp', 'an empty role', gcpSet('', { grant: { permissions: [] } }), 'invalid-value'],
  ['azure', 'two wildcards in an action', azureSet({ grant: { actions: ['Microsoft.Storage/*/x/*'] } }), 'invalid-value'],
  ['azure', 'the root scope', azureSet({ binding: { stack: { scope: '/' } } }), 'unknown-scope'],
])('on %s %s is refused', (cloud, _title, set, code) => {
  expect(codesOf(errorsOf(() => planOf(holding(set), cloud)))).toEqual([code]);
});

test("all of a stack's errors come at once, and a faulty declaration causes no more", () => {
  const data = {
    platforms: { gcp: { ...PLATFORMS.gcp, project: 'Not A Project' } },
    resources: {
      logs: { type: 'storage', versioned: 'yes' },
      api: { type: 'function', image: IMAGES, permissions: 'nobody' },
    },
    permissionSets: [{ id: 'broken' }],
    permissions: { app: { logs: ['storage/data-read', 'broken'], '*': ['nothing'] } },
  };
  expect(codesOf(errorsOf(() => planOf(data, 'gcp'))).sort()).toEqual([
    'invalid-value',
    'invalid-value',
    'missing-key',
    'unknown-profile',
    'unknown-set',
  ]);
});

test('a set that was removed is reported at every place that still uses it', () => {
  const errors = errorsOf(() =>
    planOf({ resources, permissions: { a: { '*': ['team/x'], logs: ['team/x'] }, b: { logs: ['team/x'] } } }, 'aws'),
  );
  expect(errors.map(({ place }) => place.path)).toEqual([
    'permissions.a.*[0]',
    'permissions.a.logs[0]',
    'permissions.b.logs[0]',
  ]);
});

test.each([
  { permissions: { app: {} } },
  { resources: { logs: { type: 'storage' } } },
  { permissionSets: [stackOnly] },
  { parameters: { team: 'a' } },
  { resourceTypes: [{ name: 'key', platforms: {} }] },
])('a name that two files define is an error that names both: %j', (data) => {
  const errors = errorsOf(() => compile(declare(data, data), 'aws'));
  expect(codesOf(errors)).toEqual(['duplicate-name']);
  expect(formatDiagnostic(errors[0])).toMatch(/^stack\.json.*more-1\.json/);
});

test("names that JavaScript's objects have already are ordinary names", () => {
  const data = {
    parameters: { constructor: 'x' },
    resources: { constructor: { type: 'storage' } },
    groups: { valueOf: ['constructor'] },
    permissions: {
      toString: {
        valueOf: ['storage/data-write'],
        '*': [awsSet({ resources: ['arn:aws:s3:::${constructor}'] }, {}, 'constructor')],
      },
    },
  };
  expect(planOf(data, 'aws').grants.map(({ targets }) => targets[0])).toEqual([
    'arn:aws:s3:::x',
    expect.stringMatching(/-constructor\/\*$/),
    expect.stringMatching(/-constructor$/),
  ]);
  expect(codesOf(errorsOf(() => planOf(holding('hasOwnProperty'), 'aws')))).toEqual(['unknown-set']);
  expect(codesOf(errorsOf(() => planOf(holding(awsSet({ resources: ['arn:${toString}'] })), 'aws')))).toEqual([
    'unknown-variable',
  ]);
});

test('data that holds itself, or nests without end, is refused', () => {
  const loop = { groups: {} };
  loop.groups.again = loop;
  let deep = [];
  for (let level = 0; level < 100_000; level++) deep = [deep];
  for (const data of [loop, { guardrails: deep }])
    expect(errorsOf(() => planOf(data, 'aws'))[0].message).toMatch(/contains itself or nests/);
});
