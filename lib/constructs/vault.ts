import type { Construct } from 'constructs';
import { OwnedResource } from './owned-resource';
import type { EncryptedResourceProps } from './wiring';

/** Options of a `Vault`. */
export interface VaultProps extends EncryptedResourceProps {}

/**
 * A place for secrets.
 *
 * On Azure it is a Key Vault. In AWS Secrets Manager and Google Secret Manager it is no resource: it stands for all
 * secrets whose names start with `secretPrefix`.
 */
export class Vault extends OwnedResource {
  public constructor(scope: Construct, id: string, props: VaultProps = {}) {
    super(scope, id, 'vault', props);
  }

  /** The prefix that the name of each secret in this vault must have. Empty on Azure, which needs none. */
  public get secretPrefix(): string {
    return this._state.toApp(this._target().variables.secretPrefix ?? '');
  }
}
