// Roles, users and groups, and every way to put a policy on one.
import { own } from '../../../model/basics/collections';
import type { AwsContents, Identity } from '../../../model/deployment/contents';
import type { PolicyTarget } from '../../aws/attach';
import { awsScope } from '../../aws/scopes';
import type { Resource } from '../evaluate/resource';
import { ALWAYS, both, type When } from '../evaluate/values';
import { IDENTITY_POLICY_TYPES } from '../types/policy-types';
import type { Inventory } from './inventory';
import type { Policies } from './policies';

export function isIdentity({ known }: Resource): boolean {
  return known?.kind === 'role' || known?.kind === 'user' || known?.kind === 'group';
}

export function identityOf(resource: Resource): Identity {
  const { id, arn, physicalName, known, stack } = resource;
  const scope = awsScope(id, { kind: known?.kind, environment: stack.environment, physicalName, arn });
  return { name: id, principal: arn, scope, ...resource.located() };
}

export function readIdentityPolicies(resource: Resource, inventory: Inventory, policies: Policies): void {
  const always = resource.when ?? ALWAYS;
  if (isIdentity(resource)) {
    const on = resource.arn;
    policies.addDocuments(
      resource,
      always,
      { kind: 'identity', on, noun: 'the inline policy' },
      'Policies.PolicyDocument',
    );
    const managed = (property: string, target: PolicyTarget): void => {
      for (const { when, value } of resource.texts(property, always))
        if (value !== '') attachManaged({ resource, property, when, arn: value }, target, inventory, policies);
    };
    managed('ManagedPolicyArns', { kind: 'identity', on, noun: 'a managed policy' });
    if (resource.known?.kind !== 'group')
      managed('PermissionsBoundary', { kind: 'boundary', on, noun: 'the permissions boundary' });
  }
  const type = own(IDENTITY_POLICY_TYPES, resource.type);
  if (!type) return;
  const arn = resource.known?.kind === 'managedPolicy' ? resource.arn : undefined;
  for (const [path, kind] of Object.entries(type.on)) {
    for (const { when, value } of resource.texts(path, always)) {
      const on = inventory.arnOf(kind, value, resource.stack);
      policies.addDocuments(resource, when, { kind: 'identity', on, noun: type.noun, arn }, type.document);
    }
  }
}

interface Reference {
  readonly resource: Resource;
  readonly property: string;
  readonly when: When;
  readonly arn: string;
}

function attachManaged(
  { resource, property, when, arn }: Reference,
  target: PolicyTarget,
  inventory: Inventory,
  policies: Policies,
): void {
  const held = inventory.find('managedPolicy', arn, resource.stack);
  if (held.length === 0) policies.addManaged(resource, when, target, arn, property);
  for (const policy of held) {
    const all = both(when, policy.when ?? ALWAYS);
    if (all) policies.addDocuments(policy, all, { ...target, arn: policy.arn }, 'PolicyDocument');
  }
}

export function membershipsOf(resource: Resource, inventory: Inventory): AwsContents['memberships'] {
  const { stack, type, when: always } = resource;
  if (type === 'AWS::IAM::User') {
    return resource.texts('Groups', always).map(({ when, value }) => ({
      ...resource.located(when, 'Groups'),
      user: resource.arn,
      group: inventory.arnOf('group', value, stack),
    }));
  }
  if (type !== 'AWS::IAM::UserToGroupAddition') return [];
  return resource.texts('GroupName', always).flatMap((group) =>
    resource.texts('Users', group.when).map(({ when, value }) => ({
      ...resource.located(when),
      user: inventory.arnOf('user', value, stack),
      group: inventory.arnOf('group', group.value, stack),
    })),
  );
}
