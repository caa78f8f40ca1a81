import { expect, test } from 'vitest';
import { imported, policy } from './support';

test("different references of a template become different variables, and none becomes one of the library's", () => {
  const Resource = [
    { 'Fn::GetAtt': ['Jobs', 'Arn'] },
    { Ref: 'JobsArn' },
    { 'Fn::Sub': '${Jobs.Arn}/*' },
    { 'Fn::Sub': 'arn:aws:sqs:${region}:${AWS::AccountId}:mail' },
  ];
  const PolicyDocument = policy({ Effect: 'Allow', Action: 'sqs:SendMessage', Resource });
  const { set } = imported({
    Resources: { Send: { Type: 'AWS::IAM::ManagedPolicy', Properties: { PolicyDocument } } },
  });
  expect(set.platforms.aws[0].binding.stack.resources).toEqual([
    '${JobsArn}',
    '${JobsArn2}',
    '${JobsArn}/*',
    'arn:aws:sqs:${region2}:${awsAccountId}:mail',
  ]);
});
