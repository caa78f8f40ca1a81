/** Where an image in a private ECR repository is. Each part may be, or contain, a placeholder. */
export interface EcrImage {
  readonly account: string;
  readonly region: string;
  readonly repository: string;
}

/** `dkr-ecr` is the dual-stack endpoint. The domain is left open, since each partition has its own. */
const ADDRESS = /^(\d{12}|⟦[^⟧]+⟧)\.dkr[.-]ecr(?:-fips)?\.([a-z0-9-]+|⟦[^⟧]+⟧)\.[^/]+\/([^:@]+)/;

/** Reads `ACCOUNT.dkr.ecr.REGION.amazonaws.com/REPOSITORY:TAG`. Undefined for an image in any other registry. */
export function parseEcrImage(image: string): EcrImage | undefined {
  const [, account, region, repository] = ADDRESS.exec(image) ?? [];
  return repository === undefined ? undefined : { account, region, repository };
}
