import type { Construct } from 'constructs';
import { getOrCreate } from '../../model/basics/collections';
import type { GcpMemberBinding, GcpPlan, GcpRole, Owner } from '../../model/plan/plan-documents';
import type { Element } from '../terraform';
import type { GcpContext } from './context';
import { createIdentityPool } from './identity-pool';

function createRole(scope: Construct, { key, project, roleId, document }: GcpRole, { terraform }: GcpContext): Element {
  const { title, description, stage, includedPermissions } = document;
  const add = terraform.at(scope, '@role', key);
  return add(`role-${key}`, 'google_project_iam_custom_role', {
    project,
    role_id: roleId,
    title,
    description,
    stage,
    permissions: includedPermissions,
  });
}

/** An `_iam_member` adds one member to one role, and leaves other holders alone. */
function createMember(scope: Construct, { key, iamMember, document }: GcpMemberBinding, context: GcpContext): Element {
  const { role, members, condition } = document;
  const add = context.terraform.at(scope, '@binding', key);
  return add(
    `binding-${key}`,
    iamMember.resource as `${string}_iam_member`,
    { ...iamMember.arguments, role, member: members[0], condition },
    { withoutBindings: true },
  );
}

/** Google creates the agent of Cloud Storage when it is first asked for, and refuses to bind it before. */
function findStorageAgent(scope: Construct, { terraform, project }: GcpContext): Element {
  return terraform.at(scope, '@storage-agent')('storage-agent', 'data.google_storage_project_service_account', {
    project,
  });
}

/**
 * The part of a resource that a binding is on, such as a queue's topic. Waiting for all its parts could make a cycle,
 * since a function that sends to a queue may also be the target of the queue's subscription.
 */
function boundOn(elements: readonly Element[], { iamMember }: GcpMemberBinding): readonly Element[] {
  const exact = elements.filter(({ type }) => `${type}_iam_member` === iamMember.resource);
  return exact.length > 0 ? exact : elements;
}

/**
 * Creates the custom roles, identity pools and bindings. Returns every binding, and by profile the bindings that its
 * compute must wait for.
 *
 * A Plan holds names as text and not as references, so each dependency is added explicitly.
 */
export function createGrants(
  scope: Construct,
  plan: GcpPlan | undefined,
  context: GcpContext,
  elementsOf: (owner: Owner) => readonly Element[],
): { members: Map<GcpMemberBinding, Element>; neededAtStart: Map<string, Element[]> } {
  // If the app has made a subscription push, it may refer to the service, so the service must not wait for a binding on
  // it.
  const pushes = ({ type, native }: Element): boolean =>
    type === 'google_pubsub_subscription' && !!context.terraform.host.read(native)?.arguments.push_config;
  const roles = new Map(plan?.roles.map((role) => [role.key, createRole(scope, role, context)]));
  const pools = new Map(plan?.identityPools.map((pool) => [pool.key, createIdentityPool(scope, pool, context)]));
  const neededAtStart = new Map<string, Element[]>();
  const members = new Map<GcpMemberBinding, Element>();
  let storageAgent: Element | undefined;
  for (const binding of plan?.bindings ?? []) {
    const { holder, roleKey, poolKey, on } = binding;
    const member = createMember(scope, binding, context);
    members.set(binding, member);
    const isStorageAgent = holder.kind === 'service' && holder.name === 'gs-project-accounts';
    if (isStorageAgent) storageAgent ??= findStorageAgent(scope, context);
    const targets = on ? boundOn(elementsOf(on), binding) : [];
    member.waitFor([
      roleKey === undefined ? undefined : roles.get(roleKey),
      ...(poolKey === undefined ? [] : (pools.get(poolKey) ?? [])),
      ...(holder.kind === 'profile' ? elementsOf({ kind: 'profile', name: holder.name }) : []),
      ...targets,
      isStorageAgent ? storageAgent : undefined,
    ]);
    if (binding.neededAtStart && holder.kind === 'profile' && !targets.some(pushes)) {
      getOrCreate(neededAtStart, holder.name, () => []).push(member);
    }
  }
  return { members, neededAtStart };
}
