// KMS generates a key's id when it creates the key, so a Plan has a placeholder for the id.

/** The name of the placeholder for the id of one of the stack's keys. It ends in the `GENERATED` suffix. */
export function keyIdName(key: string): string {
  return `keyId.${key}.generated`;
}

/** The name of the key whose id a placeholder stands for. Undefined for any other placeholder. */
export function keyBehind(placeholderName: string): string | undefined {
  return /^keyId\.([\w.-]+)\.generated$/.exec(placeholderName)?.[1];
}

/** Puts keys first, since on AWS any other resource may refer to a key's id. */
export function inCreationOrder<T extends { readonly type: string }>(resources: readonly T[]): T[] {
  return [...resources.filter(({ type }) => type === 'key'), ...resources.filter(({ type }) => type !== 'key')];
}

/** Whether a key is one that AWS manages, which everyone in the account may use through its service. */
export function isAwsManagedKey(reference: string): boolean {
  return /(^|:)alias\/aws\//.test(reference);
}
