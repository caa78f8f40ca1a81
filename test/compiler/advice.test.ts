import { expect, test } from 'vitest';
import * as alien from '../../lib';
import { codesOf } from '../support/sets';
import { errorsOf, IMAGES, MANAGED_PLATFORMS, planOf, synthesize } from '../support/stacks';

test('a number that must be positive is not told to be at least 0', () => {
  const resources = { api: { type: 'function', image: IMAGES, memoryMb: 0 } };
  expect(errorsOf(() => planOf({ resources }, 'aws'))).toMatchObject([{ fix: 'Give more than 0.' }]);
});

test("an option that a ServiceAccount lacks is refused, and not taken for the stack's", () => {
  const define = (host, platform) =>
    new alien.ServiceAccount(new alien.Stack(host, 'a', { platform }), 'app', { tags: { team: 'x' } } as object);
  expect(errorsOf(() => synthesize('aws', define))).toMatchObject([{ code: 'unknown-key' }]);
});

test('Access.of does not answer for another cloud than the one asked about', () => {
  synthesize('aws', (host, platform) => {
    const stack = new alien.Stack(host, 'a', { platform, permissions: { app: {} } });
    expect(errorsOf(() => alien.Access.of(stack, { platform: 'gcp' }))).toMatchObject([{ code: 'invalid-value' }]);
  });
});

test('each profile whose set misses an existing resource has a warning, so that each is acknowledged apart', () => {
  const binding = { stack: { resources: ['*'] }, resource: { resources: ['${resourceCloudId}'] } };
  const plan = planOf(
    {
      permissionSets: [{ id: 'list', platforms: { aws: { grant: { actions: ['s3:ListBucket'] }, binding } } }],
      resources: { old: { type: 'storage', existing: { name: 'old' } } },
      permissions: { a: { '*': ['list'] }, b: { '*': ['list'] } },
    },
    'aws',
  );
  expect(plan.diagnostics.filter(({ code }) => code === 'no-binding').map(({ profile }) => profile)).toEqual([
    'a',
    'b',
  ]);
});

test.each([
  ['s3:*Bucket', false],
  ['s3:*Object', true],
])('a management profile with %s lacks what creates a live bucket: %s', (action, lacks) => {
  const aws = { grant: { actions: [action] }, binding: { stack: { resources: ['*'] } } };
  const stack = {
    platforms: MANAGED_PLATFORMS,
    resources: { data: { type: 'storage', lifecycle: 'live' } },
    permissions: { management: { '*': [{ id: 'mine', platforms: { aws } }] } },
  };
  expect(codesOf(planOf(stack, 'aws').diagnostics).includes('cannot-provision')).toBe(lacks);
});

test('what a set takes out with notActions is surplus under Lighthouse, whose role still allows it', () => {
  const surplusOf = (notActions) => {
    const azure = {
      grant: { actions: ['*/read'], notActions },
      builtInRoles: ['Reader'],
      binding: { stack: { scope: '/subscriptions/${subscriptionId}/resourceGroups/${resourceGroup}' } },
    };
    const permissions = { management: { '*': [{ id: 'look', platforms: { azure } }] } };
    return planOf({ platforms: MANAGED_PLATFORMS, permissions }, 'azure').azure?.lighthouse?.authorizations[0].surplus;
  };
  expect(surplusOf([])).toEqual([]);
  expect(surplusOf(['Microsoft.App/containerApps/write'])).toEqual([]);
  expect(surplusOf(['Microsoft.App/containerApps/read'])).toEqual(['Microsoft.App/containerApps/read']);
});

test.each([
  ['function', true],
  ['queue', false],
])('the keyArn of an existing %s is said to grant nothing: %s', (type, isIgnored) => {
  const existing = { name: 'old', keyArn: 'arn:aws:kms:us-east-1:111122223333:key/1' };
  const plan = planOf({ resources: { old: { type, existing } } }, 'aws');
  expect(codesOf(plan.diagnostics).includes('option-ignored')).toBe(isIgnored);
});
