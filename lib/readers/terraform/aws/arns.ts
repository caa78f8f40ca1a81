// The ARN of each resource, and the resource behind each reference.
import { own } from '../../../model/basics/collections';
import { arnFromReference, arnOf, type AwsKind, type Environment, environmentOf, inAnyPartition } from '../../aws/arns';
import { makesUpIds, partialArn, serviceOfType } from '../../aws/partial-arns';
import { isAnyText } from '../../aws/unknowns';
import { type Instance, perInstance } from '../configuration/instance';

import { type AwsType, TYPES } from './types';

export function kindOf(instance: Instance): string {
  return instance.type.replace(/^aws_/, '');
}

export function typeOf(instance: Instance): AwsType | undefined {
  // The data source may look up one of AWS's own inference profiles, whose ARN has another form.
  if (instance.isData && kindOf(instance) === 'bedrock_inference_profile') return undefined;
  return own(TYPES, kindOf(instance));
}

/** A plan or a state names no account, but its ARNs do. */
function environmentFromArns({ workspace, source }: Instance): Partial<Environment> {
  return workspace.memo(`environment of ${source.template}`, () => {
    const arns = (workspace.roots.get(source.template)?.shown ?? []).flatMap(({ isData, type, settings }) =>
      !isData || type === 'aws_caller_identity' ? [(settings.text('arn') ?? '').split(':')] : [],
    );
    const only = (at: number): string | undefined => {
      const values = new Set(arns.map((parts) => parts[at]).filter(Boolean));
      return values.size === 1 ? [...values][0] : undefined;
    };
    return { region: only(3), account: only(4) };
  });
}

/** A provider with an alias and credentials of its own may be in any account. */
export const environmentFor = perInstance((instance): Environment => {
  const { settings, source, workspace } = instance;
  const provider = source.provider();
  const role = provider.textsAt('assume_role.role_arn').at(-1)?.value;
  const allowed = provider.list('allowed_account_ids');
  const alias = provider.text('alias');
  const isApart = alias !== undefined && (role ?? provider.text('profile', 'access_key')) !== undefined;
  const shown = source.planOrState && !instance.isData ? settings.text('arn')?.split(':') : undefined;
  const account =
    (shown?.[4] || undefined) ??
    /^arn:[^:]*:iam::([^:]+):/.exec(role ?? '')?.[1] ??
    (allowed.length === 1 ? allowed[0].value : undefined) ??
    (isApart
      ? workspace.evaluation.unknowns.make(source.template, { label: `provider.aws.${alias}.account_id` })
      : undefined);
  const region = (shown?.[3] || undefined) ?? settings.text('region') ?? provider.text('region');
  const common = source.planOrState && environmentFromArns(instance);
  return environmentOf(account ?? common?.account, region ?? common?.region);
});

export function physicalName(instance: Instance): string {
  const { settings } = instance;
  const { name = 'name', id, kind } = typeOf(instance) ?? {};
  if (id === 'made') return madeId(instance);
  const fifo = /^(queue|topic)$/.test(kind ?? '') && settings.flag(`fifo_${kind}`, false) === true ? '.fifo' : '';
  const made = (): string =>
    instance.isData
      ? instance.unknown(name)
      : (settings.text(`${name}_prefix`) ?? '') + instance.generated(name) + fifo;
  return (settings.text(name) ?? made()).replace(/^https:\/\//, '');
}

function madeId(instance: Instance): string {
  return instance.settings.text('id') ?? instance.generated('id');
}

/** The service in the ARN of a type that is in no table. Undefined if that is not known. */
export function serviceFor(instance: Instance): string | undefined {
  return serviceOfType(kindOf(instance).split('_'));
}

/** The id of a type that is in no table. */
export function idOfOtherType(instance: Instance): string {
  return makesUpIds(serviceFor(instance)) ? madeId(instance) : (instance.settings.text('id') ?? instance.unknown('id'));
}

export const ownArn: (instance: Instance) => string = perInstance((instance): string => {
  const { settings, isData } = instance;
  const type = typeOf(instance);
  const stated = type?.kind === 'restApi' ? settings.text('execution_arn') : settings.text('arn');
  if (stated !== undefined) return inAnyPartition(stated);
  const environment = environmentFor(instance);
  if (!type) return partialArn(serviceFor(instance), environment, instance.unknown('arn'));
  const name = physicalName(instance);
  if (isData) {
    const reference = type.kind === 'key' ? (settings.text('key_id') ?? name) : name;
    const found = find(instance, type.kind, reference);
    if (found && !found.isData) return ownArn(found);
    if (type.kind === 'key') return keyArn(instance, reference);
    // AWS's own policies are looked up by name too, and most have such a name.
    if (type.kind === 'managedPolicy' && /^(AWS|Amazon|CloudWatch)|^\w+Access$|^SecurityAudit$/.test(name)) {
      const path = /ExecutionRole(Policy)?$/.test(name) ? '/service-role/' : '/';
      return arnOf(type.kind, { ...environment, account: 'aws' }, { name, path });
    }
  }
  const parent = type.parent && settings.text(type.parent)?.split('/').at(-1);
  return arnOf(type.kind, environment, {
    name,
    id: type.id === 'made' ? name : instance.generated('id'),
    path: settings.text('path'),
    parent,
  });
});

/** The resource of a kind that the templates create, by its ARN, its name or its id. */
export function find(from: Instance, kind: AwsKind, reference: string): Instance | undefined {
  const { workspace } = from;
  const key = (at: Instance, name: string): string => {
    const { account, region } = environmentFor(at);
    const isGlobal = /^(role|user|group|managedPolicy|instanceProfile)$/.test(kind);
    return kind === 'bucket' || name.startsWith('arn:')
      ? inAnyPartition(name)
      : `${account} ${isGlobal ? '' : region} ${name}`;
  };
  const index = workspace.memo(`aws ${kind}`, () => {
    const all = Object.keys(TYPES)
      .filter((type) => TYPES[type].kind === kind)
      .flatMap((type) => workspace.ofType(`aws_${type}`));
    const names = (one: Instance): string[] => [
      physicalName(one),
      ownArn(one),
      one.settings.text('name') ?? physicalName(one),
    ];
    return new Map(
      all.filter(({ isData }) => !isData).flatMap((one) => names(one).map((name) => [key(one, name), one] as const)),
    );
  });
  return index.get(key(from, reference));
}

/**
 * The ARN of the resource that an argument names. With `mayBeArn`, a wholly unknown value is taken as an ARN, not a
 * name.
 */
export function arnAt(from: Instance, kind: AwsKind | undefined, reference: string, mayBeArn = false): string {
  const found = kind && find(from, kind, reference);
  if (found) return ownArn(found);
  if (!kind || (mayBeArn && isAnyText(reference))) return inAnyPartition(reference);
  return arnFromReference(kind, environmentFor(from), reference);
}

/** The ARN of a key. An alias that the templates create is followed to its key. */
export function keyArn(from: Instance, reference: string): string {
  const alias = find(from, 'keyAlias', reference);
  return alias ? arnAt(alias, 'key', alias.text('target_key_id'), true) : arnAt(from, 'key', reference, true);
}
