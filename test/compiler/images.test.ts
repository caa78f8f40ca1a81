import { describe, expect, test } from 'vitest';
import * as alien from '../../lib';
import { codesOf } from '../support/sets';
import { CLOUDS, errorsOf, IMAGES, planOf, synthesize, tokenFor } from '../support/stacks';

describe.each(CLOUDS)('on %s', (cloud) => {
  const warns = (type, scopes, image: object = { registry: 'images', tag: '1' }) => {
    const job = { type, image, permissions: 'app', ...(type === 'build' && { commands: ['true'] }) };
    const resources = { job, images: { type: 'artifact-registry' }, other: { type: 'artifact-registry' } };
    return codesOf(planOf({ resources, permissions: { app: scopes } }, cloud).diagnostics).includes('cannot-pull');
  };

  test.each(['function', 'build'])('a %s whose profile cannot pull its image gets a warning', (type) => {
    const needsGrant = type === 'build' || cloud !== 'gcp';
    expect(warns(type, {})).toBe(needsGrant);
    expect(warns(type, { other: ['artifact-registry/pull'] })).toBe(needsGrant);
    expect(warns(type, { job: [`${type}/execute`] })).toBe(false);
    expect(warns(type, { images: ['artifact-registry/push'] })).toBe(false);
    expect(warns(type, { '*': ['artifact-registry/pull'] })).toBe(false);
  });

  test("a function whose image is the vendor's needs no grant", () => {
    expect(warns('function', {}, IMAGES)).toBe(false);
  });

  test('a token for a number is refused as that', () => {
    const { Token } = cloud === 'aws' ? require('aws-cdk-lib') : require('cdktf');
    const memoryMb = Token.asNumber(tokenFor(cloud, '512'));
    const define = (host, platform) =>
      new alien.Function(new alien.Stack(host, 'a', { platform }), 'api', { image: IMAGES, memoryMb });
    expect(errorsOf(() => synthesize(cloud, define))).toMatchObject([
      { message: expect.stringContaining('a number cannot be a token') },
    ]);
  });
});

test("a function may pull from a repository of the app's own, whose name is a token", () => {
  let plan;
  synthesize('aws', (host, platform) => {
    const repository = new (require('aws-cdk-lib/aws-ecr').Repository)(host, 'Images');
    const stack = new alien.Stack(host, 'a', { platform, permissions: { app: { api: ['function/execute'] } } });
    new alien.Function(stack, 'api', { image: repository.repositoryUriForTag('1'), permissions: 'app' });
    plan = stack.toPlan();
  });
  expect(plan.grants.find(({ entry }) => entry === 'pull-image').targets).toEqual([
    expect.stringMatching(/:repository\/⟦[^⟧]+⟧$/),
  ]);
});

test('under "*" functions that share a repository take one grant to pull from it', () => {
  const from = (repository) => ({ type: 'function', image: IMAGES.aws.replace('my-function', repository) });
  const resources = { a: from('one'), b: from('one'), c: from('two') };
  const { grants } = planOf({ resources, permissions: { app: { '*': ['function/execute'] } } }, 'aws');
  const pulled = grants.filter(({ entry }) => entry === 'pull-image').flatMap(({ targets }) => targets);
  expect(pulled.map((arn) => arn.split('/')[1])).toEqual(['one', 'two']);
});

test.each(['dkr.ecr.us-east-1.amazonaws.com', 'dkr-ecr.us-east-1.on.aws', 'dkr-ecr-fips.us-east-1.on.aws'])(
  'a build may pull an image from the ECR endpoint %s',
  (host) => {
    const job = { type: 'build', image: `123456789012.${host}/team/app:1`, commands: ['true'], permissions: 'app' };
    const plan = planOf({ resources: { job }, permissions: { app: { job: ['build/execute'] } } }, 'aws');
    expect(plan.grants.find(({ actions }) => actions.includes('ecr:BatchGetImage'))?.targets).toEqual([
      'arn:⟦awsPartition⟧:ecr:us-east-1:123456789012:repository/team/app',
    ]);
  },
);

test('an Azure registry is found whatever the case of its name', () => {
  const resources = {
    images: { type: 'artifact-registry', existing: { name: 'AcmeImages', owner: 'shared' } },
    api: { type: 'function', image: 'acmeimages.azurecr.io/api:1', permissions: 'app' },
  };
  const plan = planOf({ resources, permissions: { app: { api: ['function/execute'] } } }, 'azure');
  expect(plan.grants.flatMap(({ targets }) => targets)).toContainEqual(
    expect.stringMatching(/registries\/AcmeImages$/),
  );
  expect(codesOf(plan.diagnostics)).not.toContain('undeclared-registry');
});
