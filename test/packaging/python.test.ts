import { readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import * as basic from '../../examples/basic/app';
import * as alien from '../../lib';
import { policyOf, SET, testKernel } from './kernel/expectations';
import { cdkSynth, cdktfSynth, copy, packageFor, resourcesOf, run, scratch } from './support';

const root = scratch();
const app = join(root, 'app');
let wheel;

/** A new virtual environment with the wheel and one cloud's framework. Returns the variables that activate it. */
async function environmentFor(cloud) {
  const venv = join(root, cloud);
  const env = { VIRTUAL_ENV: venv, PATH: `${join(venv, 'bin')}${delimiter}${process.env.PATH}` };
  await run(app, ['python3', '-m', 'venv', venv]);
  await run(app, ['pip', 'install', '--no-compile', wheel, '--requirement', `requirements-${cloud}.txt`], env);
  return env;
}

beforeAll(async () => {
  const folder = await packageFor('python', root);
  wheel = join(
    folder,
    readdirSync(folder).find((file) => file.endsWith('.whl'))!,
  );
  copy('examples/python', app);
  copy('test/packaging/kernel', app);
});

describe('Python on AWS', () => {
  let env;
  let outcomes;
  beforeAll(async () => {
    env = await environmentFor('aws');
    outcomes = JSON.parse(await run(app, ['python3', 'cases.py'], env));
  });

  test('The example gives the resources of the TypeScript one.', async () => {
    expect(await cdkSynth(app, env)).toEqual(resourcesOf(basic, 'aws'));
  });

  test('Nothing of Terraform is installed, so none of it can be loaded.', async () => {
    const installed = await run(app, ['pip', 'freeze'], env);
    expect(installed).toContain('aws-cdk-lib');
    expect(installed).not.toMatch(/cdktf|terraform/i);
  });

  test('The wheel brings the command line.', async () => {
    const printed = await run(app, ['alien-permissions', 'sets', 'storage/data-read'], env);
    expect(printed).toContain('s3:GetObject');
  });

  testKernel((name) => outcomes[name]);

  test('A dict that stands for a whole set arrives whole, in a generator and in a stack.', () => {
    const define = (host, platform) => {
      const stack = new alien.Stack(host, 'my-app', { platform, permissions: { reader: { logs: [SET] } } });
      new alien.Storage(stack, 'logs', { removalPolicy: alien.RemovalPolicy.DESTROY });
    };
    expect(outcomes.map).toEqual(policyOf(SET));
    expect(outcomes.stack).toEqual(resourcesOf({ define }, 'aws'));
  });

  test.each([
    ['misspelt map', 'conditon'],
    ['snake case', 'only_with'],
    ['in a profile', 'conditon'],
    ['in a later profile', 'conditon'],
    ["in the stack's sets", 'conditon'],
    ['on an account', 'conditon'],
    ['in a guardrail', 'indirekt'],
    ['in a member', 'allow_public'],
    ['in an acknowledgement', 'profil'],
    ['in an image', 'awz'],
    ['in a manager', 'extra'],
    ['in a binding', 'conditon'],
  ])('An unknown key is an error that names it: %s.', (name, key) => {
    expect(outcomes[name].error).toMatch(
      new RegExp(`(has the unknown key|unexpected keyword argument) ["']${key}["']`),
    );
  });

  test("All of a stack's errors arrive at once.", () => {
    expect(outcomes['two errors'].error).toContain('Did you mean "logs"');
    expect(outcomes['two errors'].error).toContain('Did you mean "storage/data-read"');
  });

  test('Answers arrive as structs and enums, and a Plan goes out and comes back.', () => {
    expect(outcomes.questions).toEqual(['reader', 'YES', 'storage/data-read', 'NO']);
  });

  test("`native` is the CDK's own construct.", () => {
    expect(JSON.stringify(outcomes.native)).toContain('"ExpirationInDays":7');
  });
});

test('Python on Google Cloud gives the resources of the TypeScript example.', async () => {
  const synthesized = await cdktfSynth(app, await environmentFor('gcp'));
  expect(synthesized('gcp')).toEqual(resourcesOf(basic, 'gcp'));
});
