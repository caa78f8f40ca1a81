import type { BindingTarget } from '../model/sets/permission-set';

/** What a generator needs besides the set. */
export interface GeneratorOptions {
  /**
   * Which binding of each entry to use.
   *
   * An entry without that binding is left out. It is an error if that leaves out every entry, or a Deny.
   */
  readonly target: BindingTarget;
  /**
   * The values of the set's variables. For a built-in type, `resourceCloudId` is derived from `resourceName`.
   *
   * @default - only `awsPartition`, which is `aws`
   */
  readonly variables?: Record<string, string>;
  /**
   * Who gets the access: a service account's email or another GCP member, or an Azure principal id.
   *
   * Required for bindings and role assignments.
   *
   * @default - none
   */
  readonly principal?: string;
  /**
   * The logical id of the resource, for `AwsCloudFormation` with `BindingTarget.RESOURCE`.
   *
   * @default - `resourceName` is given in `variables`
   */
  readonly logicalId?: string;
}
