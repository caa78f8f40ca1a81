import type { Construct } from 'constructs';
import { idOutsideSetup } from '../compiler/resources/keys';
import type { RemovalPolicy } from './enums';
import { OwnedResource } from './owned-resource';

/** Options of a `Key`. There is no `lifecycle`, since a key is always created by the setup part. */
export interface KeyProps {
  /**
   * Whether the key is kept when the stack is removed. Once it is deleted, the data that it encrypts cannot be read.
   *
   * @default RemovalPolicy.RETAIN
   */
  readonly removalPolicy?: RemovalPolicy;
}

/** A KMS key, a Cloud KMS key or a Key Vault key, which rotates every year. On AWS its `physicalName` is its alias. */
export class Key extends OwnedResource {
  public constructor(scope: Construct, id: string, props: KeyProps = {}) {
    super(scope, id, 'key', props as object);
  }

  /**
   * The key's ARN, GCP resource name or ARM id.
   *
   * In the live part on AWS it is the ARN of the key's alias, since only the setup part knows the key's own ARN.
   */
  public override get cloudId(): string {
    const { settings } = this._state;
    return settings.part === 'live' ? this._state.toApp(idOutsideSetup(this._target())) : super.cloudId;
  }
}
