/** A vault is a name space in Secrets Manager. It exists only in the grants, so there is nothing to create. */
export function create(): undefined {
  return undefined;
}
