import type { PermissionSet } from '../sets/permission-set';

/** A kind of resource, as data: how each cloud names it, and which requests each verb stands for. */
export interface ResourceType {
  /** The type's name, such as `kms-key`. Sets whose ids start with `kms-key/` then apply to this type. */
  readonly name: string;
  /** A description of the type. @default - none */
  readonly description?: string;
  /** The type's id format and verbs on each cloud. */
  readonly platforms: ResourceTypePlatforms;
  /** Sets that come with the type. @default - none */
  readonly permissionSets?: PermissionSet[];
}

/** A resource type on each cloud. */
export interface ResourceTypePlatforms {
  /** On AWS. @default - the type does not exist there */
  readonly aws?: ResourceTypePlatform;
  /** On Google Cloud. @default - the type does not exist there */
  readonly gcp?: ResourceTypePlatform;
  /** On Azure. @default - the type does not exist there */
  readonly azure?: ResourceTypePlatform;
}

/** A resource type on one cloud. Its strings may contain variables, written `${name}`. */
export interface ResourceTypePlatform {
  /**
   * The format of a resource's id, with `${resourceName}` in it: an ARN, a GCP resource name or an ARM id.
   *
   * When a resource is given by its id, the id is matched against this format to find its name and its owner.
   */
  readonly cloudId: string;
  /** More variables for the type's sets and verbs, such as `storageAccountName`. @default - none */
  readonly variables?: Record<string, string>;
  /** For each verb, the requests that must all be allowed. A string is an action on the resource itself. */
  readonly verbs: Record<string, Array<string | VerbRequest>>;
  /** Verbs that the cloud's IAM does not control, each with a phrase that says what controls it. @default - none */
  readonly ungoverned?: Record<string, string>;
  /**
   * The resource on which the cloud checks an action, for questions that name an action instead of a verb.
   *
   * `action` may contain wildcards, and the first match is used.
   *
   * @default - every action is checked on the resource itself
   */
  readonly targets?: VerbRequest[];
  /**
   * On Google Cloud, the Terraform resource that binds a role on a resource of this type.
   *
   * @default - chosen from the format of the scope
   */
  readonly iamMember?: IamMemberResource;
}

/** One request that a cloud authorizes. */
export interface VerbRequest {
  /** The action, permission or operation. */
  readonly action: string;
  /**
   * The id on which the action is checked. A final `*` stands for any child, such as any object in a bucket.
   *
   * @default - `${resourceCloudId}`
   */
  readonly resource?: string;
  /** The condition keys that the request is known to have, with their values. @default - none */
  readonly context?: Record<string, string>;
  /** On Azure, whether the action is a data action. @default - true for the data actions that the library knows */
  readonly dataAction?: boolean;
}

/** A Terraform resource that adds one member to one role and leaves the rest of the IAM policy alone. */
export interface IamMemberResource {
  /** The Terraform resource type, such as `google_kms_crypto_key_iam_member`. */
  readonly resource: string;
  /**
   * The arguments that identify the resource, such as `crypto_key_id`. The library adds `role`, `member` and
   * `condition`.
   */
  readonly arguments: Record<string, string>;
}
