import type { Construct } from 'constructs';
import { asList } from '../../model/basics/collections';
import type { AwsPlan, AwsRole, AwsRolePolicy } from '../../model/plan/plan-documents';
import { TRUST_NOBODY } from '../settings/aws';
import type { Element, TerraformLayer } from '../terraform';
import type { AwsTypes } from './context';

type Layer = TerraformLayer<AwsTypes>;

/**
 * Creates one policy. Returns the resource to wait for: the inline policy itself, or a managed policy's attachment to
 * the role.
 */
function attach(scope: Construct, terraform: Layer, planned: AwsRole, role: Element, policy: AwsRolePolicy): Element {
  const { key, name, kind, document } = policy;
  const add = terraform.at(scope, '@policy', planned.profile, key);
  const id = `${role.address}-${key}`;
  const text = add.json('document', document);
  if (kind === 'inline') return add(id, 'aws_iam_role_policy', { role: role.get('name'), name, policy: text });

  const policy_arn = add(id, 'aws_iam_policy', { name, path: planned.path, policy: text }).get('arn');
  for (const arn of planned.groups) {
    const group = arn.slice(arn.lastIndexOf('/') + 1);
    add.named(group)(`${id}-group-${group}`, 'aws_iam_group_policy_attachment', { group, policy_arn });
  }
  return add(`${id}-role`, 'aws_iam_role_policy_attachment', { role: role.get('name'), policy_arn });
}

function trusted({ trust }: AwsRole): string[] {
  return trust.Statement.flatMap(({ Principal }) => [...asList(Principal?.AWS), ...asList(Principal?.Federated)]);
}

/**
 * Creates the OIDC providers, the trust policies and the policies. Returns, by profile and policy, the resource that
 * `attach` gave.
 */
export function createGrants(
  scope: Construct,
  { roles, oidcProviders }: AwsPlan,
  terraform: Layer,
  roleOf: (profile: string) => Element,
): Map<string, Map<AwsRolePolicy, Element>> {
  // IAM refuses to trust a principal that does not exist yet, so a role waits for those that it trusts. It does not
  // wait for a role that itself trusts one of ours, which might close a cycle; the provider retries for a while.
  const principals = new Map<string, Element>();
  const ours = new Set(roles.map(({ arn }) => arn));
  for (const planned of roles) {
    if (!trusted(planned).some((arn) => ours.has(arn))) principals.set(planned.arn, roleOf(planned.profile));
  }
  for (const { key, url, arn, audiences } of oidcProviders) {
    const add = terraform.at(scope, '@oidc', key);
    principals.set(arn, add(`oidc-${key}`, 'aws_iam_openid_connect_provider', { url, client_id_list: audiences }));
  }
  return new Map(
    roles.map((planned) => {
      const { profile, trust, policies } = planned;
      const role = roleOf(profile);
      const document = trust.Statement.length > 0 ? trust : { ...trust, Statement: [TRUST_NOBODY] };
      role.set('assume_role_policy', terraform.at(scope, '@identity', profile).json('trust', document));
      role.waitFor(trusted(planned).map((arn) => principals.get(arn)));
      return [profile, new Map(policies.map((policy) => [policy, attach(scope, terraform, planned, role, policy)]))];
    }),
  );
}
