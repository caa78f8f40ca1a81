// On AWS a service calls KMS on behalf of its caller, so whoever may use the data also needs permissions on the key.
import { MANAGEMENT_PROFILE } from '../../model/declarations/access-model';
import { asList, groupBy, own, unique } from '../../model/basics/collections';
import type { LoadedAwsEntry } from '../../model/sets/loaded-set';
import { tryFill } from '../../model/basics/template';
import { matchesWildcard } from '../../model/basics/wildcard';
import { wiringOf } from '../../model/declarations/wiring';
import type { BoundEntry } from '../grants/bind';
import { mayAllow, type Resource, type WiringContext } from './context';

interface Service {
  readonly name: string;
  /** `read` lists the actions that make the service decrypt a data key, and `write` those that also generate one. */
  readonly read: string;
  readonly write: string;
}

const SECRETS = { name: 'secretsmanager', read: 'GetSecretValue', write: 'PutSecretValue UpdateSecret' };

const SERVICES: Readonly<Record<string, Service>> = {
  // DynamoDB keeps one data key for each table, so writing also needs only kms:Decrypt.
  kv: {
    name: 'dynamodb',
    read: `BatchGetItem BatchWriteItem ConditionCheckItem DeleteItem GetItem GetRecords PartiQLDelete PartiQLInsert
      PartiQLSelect PartiQLUpdate PutItem Query Scan UpdateItem`,
    write: '',
  },
  queue: { name: 'sqs', read: 'ReceiveMessage', write: 'SendMessage' },
  secret: SECRETS,
  storage: { name: 's3', read: 'GetObject GetObjectVersion', write: 'PutObject' },
  topic: { name: 'sns', read: '', write: 'Publish' },
  vault: SECRETS,
};

/**
 * Grants the use of the key of `encrypted`, only through the service of `used`. The two differ for a dead-letter queue.
 * The grant goes to the profile of `to`, or without `to` to the manager.
 */
export function grantKeyUse(
  wiring: WiringContext,
  used: Resource,
  encrypted: Resource,
  entry: string,
  to?: BoundEntry,
): void {
  const { key, type } = encrypted.planned;
  if (!key) return;
  const wired = { resource: encrypted, option: 'encryptionKey' } as const;
  const [, keys, alias] = /^(.*:)(alias\/.*)$/.exec(key.id) ?? [];
  const region = used.variables.awsRegion ?? wiring.compilation.stack.variables.awsRegion;
  const variables = {
    keyService: `${SERVICES[type].name}.${region}.amazonaws.com`,
    ...(alias ? { keysOfAccount: `${keys}key`, keyAlias: alias } : { keyArn: key.id }),
  } as Record<string, string>;
  const target = wiring.inventory.resources.get(key.name ?? '') ?? encrypted;
  const id = alias ? `${entry}-by-alias` : entry;
  if (to) wiring.grant(wired, to.scopedSet.profile, id, target, { variables, origin: to.scopedSet });
  else wiring.grantManager(wired, id, target, variables);
}

/** Whether a statement's resources may include `resource` or a part of it, such as an object. */
function covers({ binding, variables, target }: BoundEntry<LoadedAwsEntry>, { planned }: Resource): boolean {
  if (target?.planned === planned || !binding.resources) return true;
  const depth = planned.cloudId.split('/').length;
  return binding.resources.some((template) => {
    const pattern = tryFill(template, variables)?.split('/', depth).join('/');
    return pattern !== undefined && matchesWildcard(pattern, planned.cloudId);
  });
}

/** Gives each profile the keys that its actions on data need. */
export function planKeyUse(wiring: WiringContext): void {
  const all = [...wiring.inventory.resources.values()];
  if (!all.some(({ planned }) => planned.key)) return;
  // A message keeps the encryption of its first queue when it is moved to a dead-letter queue.
  const sources = groupBy(all, ({ planned }) => wiringOf(planned).deadLetter?.queue);
  const withSourceQueues = (queue: Resource): Resource[] => {
    const found = new Set([queue]);
    for (const one of found) for (const source of asList(sources.get(one.planned.name))) found.add(source);
    return [...found];
  };
  const given = new Set<string>();
  for (const [type, resources] of groupBy(all, ({ planned }) => planned.type)) {
    const service = own(SERVICES, type);
    const encryptedResources = resources.filter((one) => withSourceQueues(one).some(({ planned }) => planned.key));
    if (!service || encryptedResources.length === 0) continue;
    for (const bound of wiring.declared as BoundEntry<LoadedAwsEntry>[]) {
      const { profile, scope, derived } = bound.scopedSet;
      if (derived && profile === MANAGEMENT_PROFILE) continue;
      const needs = (['read', 'write'] as const).filter((need) =>
        service[need].match(/\w+/g)?.some((action) => mayAllow(bound.entry, `${service.name}:${action}`)),
      );
      for (const used of needs.length > 0 ? encryptedResources.filter((one) => covers(bound, one)) : []) {
        for (const need of needs) {
          for (const encrypted of unique(need === 'read' ? withSourceQueues(used) : [used])) {
            const what = [profile, scope, need, type, encrypted.planned.key?.id, used.variables.awsRegion].join(' ');
            if (!given.has(what)) grantKeyUse(wiring, used, encrypted, need, bound);
            given.add(what);
          }
        }
      }
    }
  }
}
