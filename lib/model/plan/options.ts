// The options of each built-in type as the Plan holds them: defaults filled in, references resolved.
// Those that connect resources are in `declarations/wiring.ts`.

export type RemovalPolicyName = 'retain' | 'destroy';

/** For every type that holds data. */
export type DataOptions = { readonly removalPolicy: RemovalPolicyName };

/** For every type that runs code. The profile is `PlannedResource.profile`. */
export type ComputeOptions = {
  readonly image: string;
  readonly environment: Readonly<Record<string, string>>;
  /** On Azure, the login server of the registry to pull from with the resource's identity. */
  readonly registryServer?: string;
};

export type StorageOptions = DataOptions & { readonly versioned: boolean };

export type FunctionOptions = ComputeOptions & {
  readonly memoryMb: number;
  /** Has no default here, so that Azure, which lacks the setting, can warn only when the user gave one. */
  readonly timeoutSeconds?: number;
  readonly ingress: 'private' | 'public';
  readonly port: number;
};

/** How long a function may take over one request when it does not say. */
export const DEFAULT_FUNCTION_TIMEOUT_SECONDS = 30;

export type ArtifactRegistryOptions = DataOptions;

export type BuildOptions = ComputeOptions & {
  /** Shell commands, run in order; the first that fails ends the build. */
  readonly commands: readonly string[];
  readonly timeoutSeconds: number;
};

export type QueueOptions = DataOptions & { readonly visibilityTimeoutSeconds: number };

export type KvOptions = DataOptions & {
  /** The names of the key attributes, which only DynamoDB lets one choose. */
  readonly partitionKey: string;
  readonly sortKey?: string;
};

export type VaultOptions = DataOptions;

export type KeyOptions = DataOptions;
