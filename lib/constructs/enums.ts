/** Who creates a resource, and who may replace it. */
export enum Lifecycle {
  /** Created by the setup part. The manager gets the type's `management` set, to configure the resource. */
  FROZEN = 'frozen',
  /**
   * Created by the manager, in the live part.
   *
   * A profile cannot name it as a scope, since it does not exist yet when the setup part makes the grants. Use `*`.
   */
  LIVE = 'live',
  /** Created by the setup part. After that the manager may update, replace or delete it. */
  LIVE_ON_SETUP = 'live-on-setup',
}

/** Which template to synthesize: the whole stack, or one of its two parts. */
export enum Part {
  /** One template with everything. */
  ALL = 'all',
  /** Identities, grants, the manager's access, and every resource that is not live. The customer deploys it once. */
  SETUP = 'setup',
  /** Only the live resources, with no IAM. The manager deploys it. */
  LIVE = 'live',
}

/** What happens to a resource that holds data when it or its stack is removed. */
export enum RemovalPolicy {
  /** The resource is kept: CloudFormation leaves it behind, and Terraform refuses to destroy it. */
  RETAIN = 'retain',
  /** The resource is deleted. On AWS, a bucket must be empty first. */
  DESTROY = 'destroy',
}

/** Who can reach a function. */
export enum Ingress {
  /** Only profiles that have `function/invoke`. On Azure, the stack's other functions and builds. */
  PRIVATE = 'private',
  /** Anyone, over HTTPS. */
  PUBLIC = 'public',
}
