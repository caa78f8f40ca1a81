import type { AwsPlatformProps, AzurePlatformProps, GcpPlatformProps } from '../model/declarations/access-model';

/** The cloud that a stack is deployed to, and where in it. */
export class Platform {
  /** Deploys to AWS. The host stack is an aws-cdk-lib `Stack`, or a `TerraformStack` of cdktf or cdktn. */
  public static aws(props: AwsPlatformProps = {}): Platform {
    return new Platform('aws', props);
  }

  /** Deploys to Google Cloud. The host stack is a `TerraformStack` of cdktf or cdktn with the google provider. */
  public static gcp(props: GcpPlatformProps): Platform {
    return new Platform('gcp', props);
  }

  /** Deploys to Azure. The host stack is a `TerraformStack` of cdktf or cdktn with the azurerm provider. */
  public static azure(props: AzurePlatformProps): Platform {
    return new Platform('azure', props);
  }

  /** The cloud's name: `aws`, `gcp` or `azure`. */
  public readonly name: string;

  /** @internal */
  public readonly _props: unknown;

  private constructor(name: string, props: unknown) {
    this.name = name;
    this._props = props;
  }
}
