import type { Construct } from 'constructs';
import { idOutsideSetup } from '../compiler/resources/keys';
import type { RemovalPolicy } from './enums';
import { OwnedResource } from './owned-resource';

/** Options of a `Key`. It has no lifecycle, since the setup always creates it. */
export interface KeyProps {
  /** Whether the key outlives the stack. Without it, nothing that it encrypts can be read. @default RemovalPolicy.RETAIN */
  readonly removalPolicy?: RemovalPolicy;
}

/** A KMS key, a Cloud KMS key or a Key Vault key, which rotates every year. On AWS its `physicalName` is its alias. */
export class Key extends OwnedResource {
  public constructor(scope: Construct, id: string, props: KeyProps = {}) {
    super(scope, id, 'key', props as object);
  }

  /** In the live part on AWS this is the ARN of its alias, since only the setup knows the key's own. */
  public override get cloudId(): string {
    const { settings } = this._state;
    return settings.part === 'live' ? this._state.toApp(idOutsideSetup(this._target())) : super.cloudId;
  }
}
