// What is known of resource types whose ARN cannot be built.

/** Attributes that give back a property. */
export const PASSED_THROUGH: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'AWS::SecretsManager::SecretTargetAttachment': { Ref: 'SecretId' },
  'AWS::SSM::Parameter': { Value: 'Value' },
  'Custom::AWSCDKCfnJson': { Value: 'Value' },
  'Custom::LogRetention': { LogGroupName: 'LogGroupName' },
};

/** Aliases and versions: the attributes that give the function's ARN with a qualifier, and the path of the qualifier. */
export const FUNCTION_QUALIFIERS: Readonly<Record<string, { attributes: readonly string[]; name?: string }>> = {
  'AWS::Lambda::Alias': { attributes: ['Ref', 'AliasArn'], name: 'Name' },
  'AWS::Lambda::Version': { attributes: ['Ref', 'FunctionArn'] },
};

/** `Topic` of `AWS::SNS::Topic`. */
export function nounOf(type: string): string {
  return type.slice(type.lastIndexOf(':') + 1);
}

/** Whether an attribute is the resource's own ARN, as `TopicArn` is and `RoleArn` is not. */
export function isOwnArn(type: string, attribute: string): boolean {
  return ['arn', `${nounOf(type).toLowerCase()}arn`].includes(attribute.toLowerCase());
}

/** Types that only configure or connect other resources, and so cannot be asked about. */
export const SETTINGS =
  /^AWS::(CDK|CloudFormation|IAM|Serverless)::|^AWS::Lambda::(Alias|EventInvokeConfig|Url|Version)$|(Addition|Association|Attachment|Egress|Entry|Filter|Ingress|Permissions?|Policy|::RecordSet(Group)?|::Route|Schedule|Subscription)$/;
