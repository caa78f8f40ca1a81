/** The answer to a question about access. */
export enum Verdict {
  /** The policies allow the access, whatever the request. */
  YES = 'yes',
  /** The policies do not allow the access, whatever the request. */
  NO = 'no',
  /** The answer depends on the request, on a value set at deployment, or on something that could not be read. */
  DEPENDS = 'depends',
}

/** The kind of one step on an access path. */
export enum StepKind {
  /** A member has the permissions of a profile, or anyone has the permissions of a public member. */
  HOLDS = 'holds',
  /** Calling a function that runs as a profile. */
  INVOKE = 'invoke',
  /** Acting as a profile's identity. */
  IMPERSONATE = 'impersonate',
  /** Passing a profile's identity to code that the caller controls, as with `iam:PassRole`. */
  PASS_ROLE = 'pass-role',
  /** Changing what a function or a build runs. */
  UPDATE_CODE = 'update-code',
  /** Starting a build that runs as a profile. */
  START_BUILD = 'start-build',
  /** Getting access keys for a resource, or credentials that sign in as an identity. */
  LIST_KEYS = 'list-keys',
  /** Writing the policy of a resource or an identity. */
  WRITE_POLICY = 'write-policy',
  /** Adding a user to a group. */
  JOIN_GROUP = 'join-group',
  /** Pushing an image that a function or a build runs. */
  PUSH_IMAGE = 'push-image',
  /** Sending to a queue, or writing to a bucket, that starts a function. */
  TRIGGER = 'trigger',
  /** Making a deployment service, such as CloudFormation, act with the role that it deploys as. */
  DEPLOY = 'deploy',
  /** Using a default service account, which the cloud creates by itself. */
  DEFAULT_IDENTITY = 'default-identity',
  /** Using an action of an identity or deployment service that the library does not know. */
  UNKNOWN_ACTION = 'unknown-action',
  /** Using a different action that has the same effect as the one in the question. */
  EFFECT = 'effect',
  /** Doing what the question asks about. This is the last step of a path. */
  ACCESS = 'access',
}

/** The declaration that a grant came from. */
export interface AccessOrigin {
  /** The profile that has the grant. */
  readonly profile: string;
  /** The scope as it was declared: `*`, a resource, a profile or a group. */
  readonly scope: string;
  /** The chain of groups from the scope down to the resource. Empty if the scope is not a group. */
  readonly groups: string[];
  /** The id of the permission set. */
  readonly permissionSet: string;
  /** Where it is declared, such as `stack.yaml:14:9`. @default - not known */
  readonly place?: string;
}

/** Whether a profile or a member can do something, and why. */
export interface AccessAnswer {
  /** The answer: `YES`, `NO` or `DEPENDS`. */
  readonly verdict: Verdict;
  /** Sentences that say what allows the access, what denies it and what is missing. */
  readonly reasons: string[];
  /** What the answer depends on. Empty unless the verdict is `DEPENDS`. */
  readonly conditions: string[];
  /** The declarations behind the statements that allow or deny the access. */
  readonly origins: AccessOrigin[];
  /** What was read for the answer, and what was not. */
  readonly caveat: string;
}

/** One step on the way to a resource. */
export interface AccessStep {
  /** The kind of step. */
  readonly kind: StepKind;
  /** The profile or member that takes the step, or `Access.ANYONE`. */
  readonly who: string;
  /** The profile whose permissions the step gains. In the last step, the resource. */
  readonly target: string;
  /** The step as a sentence, such as `"web" can invoke "api", which runs as "backend"`. */
  readonly text: string;
  /** The declarations that allow the step. */
  readonly origins: AccessOrigin[];
}

/** One result of `Access.whoCan`: who has the access, and by which path. */
export interface AccessHolder {
  /** A profile, a member or `Access.ANYONE`. */
  readonly who: string;
  /** `YES` or `DEPENDS`. */
  readonly verdict: Verdict;
  /** True if the access needs only the permissions of `who` and of the profiles that `who` is given. */
  readonly direct: boolean;
  /** The steps in order. The last one reaches the resource. */
  readonly path: AccessStep[];
  /** What the access depends on. Empty unless the verdict is `DEPENDS`. */
  readonly conditions: string[];
}

/** One result of `Access.explain`: an action that a policy, a binding or a role assignment allows or denies. */
export interface AccessExplanation {
  /** An AWS action, a Google Cloud permission, an Azure operation, or the name of an existing role. */
  readonly action: string;
  /** `Allow` or `Deny`. */
  readonly effect: string;
  /** Where the action applies: ARN patterns on AWS, or a single scope on Google Cloud and Azure. */
  readonly targets: string[];
  /** The actions that are excluded from `action`, as by `NotAction`. @default - none */
  readonly exceptActions?: string[];
  /** The resources that are excluded from `targets`, as by `NotResource`. @default - none */
  readonly exceptTargets?: string[];
  /** The condition: JSON on AWS, CEL on Google Cloud, or an Azure ABAC expression. @default - none */
  readonly condition?: string;
  /** A description of the policy, binding or role assignment that contains the action. */
  readonly document: string;
  /**
   * The declaration that the action came from.
   *
   * @default - the action comes from elsewhere in the app, or with a built-in role
   */
  readonly origin?: AccessOrigin;
}
