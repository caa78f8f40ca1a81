import { expect, test } from 'vitest';
import { repositoryOfImage } from '../../lib/readers/aws/arns';
import { plansOf } from '../files/support';
import { loadPlans } from '../support/load-plans';
import { folderWith } from '../cli/support';

test.each(['dkr.ecr.us-east-1.amazonaws.com', 'dkr-ecr.us-east-1.on.aws'])(
  'an image at %s has its repository',
  (host) =>
    expect(repositoryOfImage(`123456789012.${host}/team/app:1`)).toBe(
      'arn:⟦awsPartition⟧:ecr:us-east-1:123456789012:repository/team/app',
    ),
);

test("in Terraform, the short ARNs of an API's policy are completed in NotResource too", () => {
  const Statement = { Effect: 'Deny', Principal: '*', Action: 'execute-api:Invoke', NotResource: 'execute-api:/a/*' };
  const api = { name: 'shop', policy: JSON.stringify({ Version: '2012-10-17', Statement }) };
  const [{ deployed }] = plansOf({ 'main.tf.json': { resource: { aws_api_gateway_rest_api: { api } } } });
  const [policy] = deployed!.aws!.policies;
  expect(policy.statements[0].statement.NotResource).toEqual([`${policy.on}/a/*`]);
});

test("--parameter gives the account and the region to those of an app's stacks that fix none", () => {
  const stack = (environment) => ({ type: 'aws:cloudformation:stack', environment, properties: {} });
  const template = (QueueName) => ({
    Resources: { [QueueName]: { Type: 'AWS::SQS::Queue', Properties: { QueueName } } },
  });
  const artifacts = { A: stack('aws://unknown-account/unknown-region'), B: stack('aws://222222222222/us-east-1') };
  const cwd = folderWith({
    'cdk.out/manifest.json': { artifacts },
    'cdk.out/A.template.json': template('a'),
    'cdk.out/B.template.json': template('b'),
  });
  const [{ deployed }] = loadPlans({ cwd, parameter: ['AWS::AccountId=111111111111', 'AWS::Region=eu-west-1'] });
  expect(deployed!.resources.map(({ cloudId }) => cloudId.split(':').slice(3).join(':'))).toEqual([
    'eu-west-1:111111111111:a',
    'us-east-1:222222222222:b',
  ]);
});

test('in Terraform, a role with an empty name gets a generated one, and the policies that refer to it', () => {
  const policy = JSON.stringify({ Statement: { Effect: 'Allow', Action: 's3:*', Resource: '*' } });
  const resource = {
    aws_iam_role: { app: { name: '' } },
    aws_iam_role_policy: { all: { role: '${aws_iam_role.app.name}', policy } },
  };
  const [{ deployed }] = plansOf({ 'main.tf.json': { resource } });
  expect(deployed!.aws!.policies.map(({ on }) => on)).toEqual([deployed!.identities[0].principal]);
});
