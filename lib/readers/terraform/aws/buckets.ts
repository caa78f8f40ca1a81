// A bucket's settings, which the provider spreads over several resources, and its ACLs.
import { groupBy } from '../../../model/basics/collections';
import type { DeployedResource } from '../../../model/deployment/contents';
import {
  type AclGrant,
  aclStatements,
  BUCKET_ACL,
  cannedAcl,
  type PublicAccessBlock,
  publicPolicyOf,
} from '../../aws/buckets';
import type { Instance } from '../configuration/instance';
import type { Settings } from '../configuration/settings';
import { both } from '../language/unknowns';
import { arnAt, environmentFor, kindOf, ownArn } from './arns';
import type { Policies } from './policies';

function bucketOf(instance: Instance): string {
  return kindOf(instance) === 's3_bucket' ? ownArn(instance) : arnAt(instance, 'bucket', instance.text('bucket'));
}

/** The resource of the type `aws_s3_bucket_SETTING` for the bucket that an instance is or names. */
export function settingOf(instance: Instance, setting: string): Instance | undefined {
  const { workspace } = instance;
  const all = workspace.memo(`buckets' ${setting}`, () =>
    groupBy(
      workspace.ofType(`aws_s3_bucket_${setting}`).filter(({ isData }) => !isData),
      bucketOf,
    ),
  );
  return all.get(bucketOf(instance))?.[0];
}

/** The account's settings and the bucket's both apply. A new bucket without settings of its own has all of them on. */
function publicAccessBlockOf(instance: Instance): PublicAccessBlock | undefined {
  const { account } = environmentFor(instance);
  const shared = instance.workspace
    .ofType('aws_s3_account_public_access_block')
    .find((one) => !one.isData && (one.settings.text('account_id') ?? environmentFor(one).account) === account);
  const own = settingOf(instance, 'public_access_block');
  const setting = (name: string): boolean | undefined => {
    const values = [own, shared].map((one) => {
      const flag = one?.settings.flag(name, false) ?? false;
      return typeof flag === 'string' ||
        (one?.source.onlyIf !== undefined && one.source.onlyIf !== instance.source.onlyIf)
        ? undefined
        : flag;
    });
    return values.includes(true) || (values.includes(undefined) || !own ? undefined : false);
  };
  if (!own && !shared) return undefined;
  return {
    blockPublicAcls: setting('block_public_acls'),
    ignorePublicAcls: setting('ignore_public_acls'),
    blockPublicPolicy: setting('block_public_policy'),
    restrictPublicBuckets: setting('restrict_public_buckets'),
  };
}

export function publicPolicyFor(bucket: Instance): DeployedResource['publicPolicy'] {
  return bucket.isData ? 'unknown' : publicPolicyOf(publicAccessBlockOf(bucket));
}

function cannedGrants(settings: Settings): AclGrant[] {
  return settings
    .options('acl')
    .flatMap(({ value, onlyIf }) =>
      cannedAcl(value).map((grant) => ({ ...grant, onlyIf: both(grant.onlyIf, onlyIf) })),
    );
}

function grantsIn(block: Settings, owner: string | undefined): AclGrant[] {
  const [grantee = block] = block.blocks('grantee');
  const name = grantee.text('uri')?.split('/').at(-1) ?? grantee.text('id', 'email_address') ?? '';
  const permissions = [...block.list('permission'), ...block.list('permissions')];
  // The owner's own entry gives nothing that the account's policies do not decide.
  if (name === owner) return [];
  return permissions.map(({ value, onlyIf }) => ({
    grantee: name,
    permission: value.includes('⟦') ? 'FULL_CONTROL' : value,
    onlyIf: both(block.onlyIf, onlyIf, value.includes('⟦') ? `the permission ${value}` : undefined),
  }));
}

/** `aws_s3_bucket_acl`, and the older arguments of the bucket itself. */
export function readBucketAcl(instance: Instance, policies: Policies): void {
  const { settings, source } = instance;
  const listed = [...settings.blocks('grant'), ...settings.blocks('access_control_policy.grant')];
  // A state lists the owner's entry for every bucket, and does not say whose it is.
  const sole = source.planOrState && listed.length === 1 ? listed[0].text('id') : undefined;
  const owner = settings.textsAt('access_control_policy.owner.id')[0]?.value ?? sole;
  const grants = [...cannedGrants(settings), ...listed.flatMap((block) => grantsIn(block, owner))];
  if (grants.length === 0) return;
  const statements = aclStatements(grants, aclSettings(instance));
  policies.add(instance, { kind: 'resource', on: bucketOf(instance), noun: BUCKET_ACL }, { statements, unread: [] });
}

function aclSettings(instance: Instance): Parameters<typeof aclStatements>[1] {
  const ownership = settingOf(instance, 'ownership_controls')?.settings.blocks('rule')[0]?.text('object_ownership');
  return { ownership, block: publicAccessBlockOf(instance) };
}

/** An object's canned ACL. READ there allows getting the object, while on a bucket it allows listing. */
export function readObjectAcl(instance: Instance, policies: Policies): void {
  const reads = cannedGrants(instance.settings).filter(({ permission }) => permission === 'READ');
  if (reads.length === 0) return;
  const on = bucketOf(instance);
  const statements = aclStatements(reads, aclSettings(instance)).map((one) => ({
    ...one,
    statement: {
      ...one.statement,
      Action: ['s3:GetObject', 's3:GetObjectVersion'],
      Resource: [`${on}/${instance.text('key').replace(/^\/+/, '')}`],
    },
  }));
  policies.add(instance, { kind: 'resource', on, noun: BUCKET_ACL }, { statements, unread: [] });
}
