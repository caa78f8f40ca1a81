// The things other than a resource on which some actions are checked.
import { asList, getOrCreate, groupBy, unique } from '../../model/basics/collections';
import type { NamedResource } from '../../model/deployment/deployment';
import type { Scope } from '../../model/plan/plan';
import type { Truth } from '../matching/truth';
import type { Model } from '../policies/model';
import type { Relation } from './entry';

const POOL = /^principal(?:Set)?:\/\/iam\.googleapis\.com\/(.*\/(?:workloadIdentity|workforce)Pools\/[^/]+)/;

/** What the policies of a Deployment say of its identities. */
interface Relations {
  /** By the identity's cloud id, the identity providers and pools that it trusts. */
  readonly providers: Map<string, { readonly id: string }[]>;
  /** By the role's ARN, the AWS services that it trusts. */
  readonly services: Map<string, { readonly id: string }[]>;
  readonly ancestors: string[];
  readonly scopes: Map<string, Scope>;
}

const known = new WeakMap<Model, Relations>();

/** The ids on which `action` is checked for a resource, each with whether it is really related. */
export function relatedTo(
  model: Model,
  relation: Relation,
  { cloudId, key }: Scope & Partial<NamedResource>,
  action: string,
): { readonly id: string; readonly truth: Truth }[] {
  if (relation === 'key') return asList(key).map((id) => ({ id: model.owners.of(id)?.cloudId ?? id, truth: true }));
  const { providers, ancestors } = relationsOf(model);
  if (relation === 'ancestor') {
    const fitting = ancestors.filter((id) => action.includes('.folders.') || id.startsWith('organizations/'));
    return fitting.map((id) => ({ id, truth: [`whether the project is in ${id}`] }));
  }
  const ids = unique([...asList(providers.get(cloudId)).map(({ id }) => id), ...asList(poolOf(cloudId))]);
  const isOtherKind = /saml|workforce/i;
  return ids
    .filter((id) => isOtherKind.test(kindOf(id)) === isOtherKind.test(action))
    .map((id) => ({ id, truth: true }));
}

/** The identity pool of a federated member on Google Cloud. */
export function poolOf(member: string): string | undefined {
  return POOL.exec(member)?.[1];
}

export function servicesTrustedBy(model: Model, { cloudId }: Scope): string[] {
  return unique(asList(relationsOf(model).services.get(cloudId)).map(({ id }) => id));
}

/** A scope for any cloud id, so that a request can be made on it. */
export function scopeOf(model: Model, id: string): Scope {
  return getOrCreate(relationsOf(model).scopes, id, () => {
    const owner = model.owners.of(id);
    return owner?.cloudId === id ? owner : { name: id, type: '', physicalName: id, cloudId: id, variables: {} };
  });
}

function kindOf(id: string): string {
  return /saml-provider|workforcePools/.exec(id)?.[0] ?? '';
}

function relationsOf(model: Model): Relations {
  let relations = known.get(model);
  if (!relations) {
    const { aws, gcp } = model.deployment;
    const ownerOf = (id: string): string => model.owners.of(id)?.cloudId ?? id;
    const trusted = (kind: 'Federated' | 'Service'): { on: string; id: string }[] =>
      asList(aws?.policies).flatMap(({ on, statements }) =>
        statements.flatMap(({ statement: { Effect, Principal } }) =>
          asList(Effect === 'Allow' ? Principal?.[kind] : []).map((id) => ({ on: ownerOf(on), id })),
        ),
      );
    const bindings = asList(gcp?.bindings);
    const pools = bindings.flatMap(({ member, scope }) =>
      asList(poolOf(member)).map((id) => ({ on: ownerOf(scope), id })),
    );
    const services = trusted('Service').map(({ on, id }) => ({
      on,
      id: id.replace(/\.⟦awsUrlSuffix⟧$|\.amazonaws\.com\.cn$/, '.amazonaws.com'),
    }));
    relations = {
      providers: groupBy([...trusted('Federated').filter(({ id }) => id.startsWith('arn:')), ...pools], ({ on }) => on),
      services: groupBy(services, ({ on }) => on),
      ancestors: unique(bindings.map(({ scope }) => scope).filter((scope) => /^(folders|organizations)\//.test(scope))),
      scopes: new Map(),
    };
    known.set(model, relations);
  }
  return relations;
}
