import type { CfnResource } from 'aws-cdk-lib/core';
import { asList, getOrCreate } from '../../../model/basics/collections';
import { isAttached } from '../../construct-tree';
import { type Context, l1Of } from '../context';
import { hostState } from '../host';

/** The policies that a Plan gives each role, by profile. */
export type RolePolicies = ReadonlyMap<string, readonly CfnResource[]>;

/**
 * Makes each role depend on the principals that it trusts, since IAM refuses to trust one that does not exist yet. Any
 * of our stacks in the same CDK stack may create them.
 */
export function orderRoles({ identities, dependencies, host }: Context): void {
  const { principals } = hostState(host);
  for (const { resource: role, trust } of identities.values()) {
    if (!role) continue;
    const named = trust.flatMap(({ Principal }) => [...asList(Principal?.AWS), ...asList(Principal?.Federated)]);
    const created = named.flatMap((arn) => asList(principals.get(arn)));
    dependencies.set(
      role,
      created.filter((principal) => principal !== role && isAttached(principal)),
    );
  }
}

/** Our functions and builds start only after their grants, and after the stack's repository that holds their image. */
export function orderStackCompute({ resources, dependencies }: Context, policies: RolePolicies): void {
  const all = [...resources.values()];
  const registries = all.filter(({ planned }) => planned.variables.registryUri !== undefined);
  for (const { planned, native } of all) {
    if (planned.profile === undefined) continue;
    const image = String(planned.options.image);
    const sources = registries.filter(({ planned: { variables } }) =>
      [':', '@'].some((separator) => image.startsWith(variables.registryUri + separator)),
    );
    dependencies.set(l1Of(native), [
      ...(policies.get(planned.profile) ?? []),
      ...sources.map((one) => l1Of(one.native)),
    ]);
  }
}

/**
 * Makes the app's own compute depend on the policies of each role that it runs as. Compute in another CDK stack already
 * waits for this whole stack.
 */
export function orderAppCompute({ identities, dependencies, host }: Context, policies: RolePolicies): void {
  const awaited = new Map<CfnResource, CfnResource[]>();
  for (const [profile, { appCompute }] of identities) {
    for (const { resource } of appCompute) {
      if (resource.stack === host) getOrCreate(awaited, resource, () => []).push(...(policies.get(profile) ?? []));
    }
  }
  for (const [resource, targets] of awaited) dependencies.set(resource, targets);
}
