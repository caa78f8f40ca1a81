import { Alias, type IKey, Key } from 'aws-cdk-lib/aws-kms';
import type { Construct } from 'constructs';
import type { KeyOptions } from '../../../model/plan/options';
import type { PlannedResource } from '../../../model/plan/plan';
import { type Context, removalPolicyOf } from '../context';

/** A symmetric key that rotates every year. Its policy leaves every decision to the account's IAM policies. */
export function create(scope: Construct, resource: PlannedResource, { values, settings }: Context): Key {
  const removalPolicy = removalPolicyOf(resource.options as KeyOptions, settings);
  const key = new Key(scope, 'Key', { enableKeyRotation: true, removalPolicy });
  new Alias(scope, 'Alias', { aliasName: values.resolve(resource.physicalName), targetKey: key, removalPolicy });
  return key;
}

/** The key that encrypts a resource, as its L2 takes it. */
export function encryptionKeyOf(scope: Construct, { key }: PlannedResource, context: Context): IKey | undefined {
  if (!key) return undefined;
  const own = context.resources.get(key.name ?? '')?.native as Key | undefined;
  return own ?? Key.fromKeyArn(scope, 'EncryptionKey', context.values.resolve(key.reference));
}
