import type { IConstruct } from 'constructs';
import { PermissionsError, quote } from '../../model/basics/diagnostics';

/** `owner.native`, or the construct that was created beside it, with this Terraform type. Throws if there is none. */
export function findNative<T>(owner: IConstruct & { readonly native?: unknown }, terraformType: string): T {
  const main = owner.native as IConstruct | undefined;
  const found = main?.node.scope?.node.children.find(
    (child) => (child as { terraformResourceType?: string }).terraformResourceType === terraformType,
  );
  if (found) return found as T;
  throw PermissionsError.of(
    {
      code: 'no-native',
      message: `this template has no ${terraformType} for ${quote(owner.node.id)}`,
      fix: main
        ? "Use the function that is meant for the resource's type and cloud."
        : 'It exists already, or the other part of the stack creates it. Use its `physicalName`, `cloudId` or `principal` here.',
    },
    { path: owner.node.path },
  );
}
