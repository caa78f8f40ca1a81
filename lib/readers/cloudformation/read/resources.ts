// The resources that can be asked about.
import { defined, groupBy } from '../../../model/basics/collections';
import type { DeployedResource } from '../../../model/deployment/contents';
import { repositoryOfImage } from '../../aws/arns';
import { publicPolicyOf } from '../../aws/buckets';
import { isAwsManagedKey } from '../../../model/clouds/key-ids';
import { openFunctionUrl } from '../../aws/lambda';
import { awsScope, type AwsResource } from '../../aws/scopes';
import { allOf } from '../../aws/unknowns';
import type { Resource } from '../evaluate/resource';
import { fieldOf, inWords } from '../evaluate/values';
import { SETTINGS } from '../types/other-types';
import { publicAccessBlockOf } from './buckets';
import { isCustomResource } from './custom-resources';
import type { Inventory } from './inventory';
import type { Policies } from './policies';
import { runsAs } from './runs-as';

/** Also removes from `policies` the permissions that make a function URL public, since `public` stands for them. */
export function readResources(inventory: Inventory, policies: Policies): DeployedResource[] {
  const urls = groupBy(openUrls(inventory), ({ arn }) => arn);
  return inventory.resources.flatMap((resource) => {
    const { id, known, stack, type } = resource;
    if (known ? known.unlisted : !type.startsWith('AWS::')) return [];
    // Who may call an API without a policy is decided by each of its methods, and not by IAM alone.
    if (known?.kind === 'restApi' && policies.on(resource.arn).length === 0) return [];
    const roles = runsAs(resource, inventory);
    if (!known && (isCustomResource(resource) || (SETTINGS.test(type) && roles.length === 0))) return [];
    const { arn, physicalName } = resource;
    const image = resource.text(known?.image);
    const more = defined({ identityId: known?.image && roles[0], imageRepository: image && repositoryOfImage(image) });
    const scope = awsScope(
      id,
      { kind: known?.kind, environment: stack.environment, physicalName, arn, database: databaseOf(resource) },
      more as Record<string, string>,
    );
    const settings = defined({
      public: openToAnyone(arn, urls.get(arn) ?? [], policies),
      key: keyOf(resource, inventory),
      publicPolicy: known?.kind === 'bucket' ? publicPolicyOf(publicAccessBlockOf(resource)) : undefined,
    });
    return [{ ...scope, ...resource.located(), nativeType: type, existing: false, runsAs: roles, ...settings }];
  });
}

function databaseOf(resource: Resource): AwsResource['database'] {
  const kind = resource.known?.kind;
  const hasUsers =
    kind === 'dbCluster' || (kind === 'dbInstance' && resource.text('DBClusterIdentifier') === undefined);
  return hasUsers ? { engine: resource.text('Engine'), resourceId: resource.generated } : undefined;
}

interface OpenUrl {
  readonly arn: string;
  readonly onlyIf?: string;
}

/** The function URLs that may take requests from someone who has not signed in. */
function openUrls(inventory: Inventory): OpenUrl[] {
  return inventory.resources
    .filter(({ type }) => type === 'AWS::Lambda::Url')
    .flatMap((url) =>
      url
        .texts('AuthType', url.when)
        .filter(({ value }) => value !== 'AWS_IAM')
        .flatMap((auth) =>
          url.texts('TargetFunctionArn', auth.when).map(({ when, value }) => ({
            arn: inventory.arnOf('function', value, url.stack),
            onlyIf: allOf(inWords(when), auth.value === 'NONE' ? undefined : `whether ${auth.value} is NONE`),
          })),
        ),
    );
}

function openToAnyone(arn: string, urls: readonly OpenUrl[], policies: Policies): DeployedResource['public'] {
  if (urls.length === 0) return undefined;
  const onlyIf = urls.every((url) => url.onlyIf) ? urls.map((url) => url.onlyIf).join(', or on ') : undefined;
  const opened = openFunctionUrl({ onlyIf }, policies.on(arn));
  policies.replace(arn, opened.policies);
  return opened.public;
}

/** The ARN of the customer managed key that guards a resource's data. An alias of the templates leads on to its key. */
function keyOf(resource: Resource, inventory: Inventory): string | undefined {
  const { stack } = resource;
  const reference =
    resource.type === 'AWS::DynamoDB::GlobalTable' ? keyOfOwnReplica(resource) : resource.text(resource.known?.key);
  if (reference === undefined || isAwsManagedKey(reference)) return undefined;
  const [alias] = inventory.find('keyAlias', reference, stack);
  const target = alias?.text('TargetKeyId');
  if (target !== undefined) return inventory.arnOf('key', target, alias.stack, true);
  return inventory.arnOf('key', reference, stack, true);
}

function keyOfOwnReplica(table: Resource): string | undefined {
  const { stack } = table;
  const replicas = table.items('Replicas').map(({ value }) => value);
  const replica = replicas.find((one) => fieldOf(one, 'Region') === stack.environment.region) ?? replicas[0];
  return stack.text(fieldOf(fieldOf(replica, 'SSESpecification'), 'KMSMasterKeyId'));
}
