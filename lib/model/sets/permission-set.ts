/** A named list of actions for each cloud, with where to grant them. */
export interface PermissionSet {
  /** The name by which profiles refer to the set, such as `storage/data-read`. */
  readonly id: string;
  /** What the set is for. It becomes the description of its roles. @default - none */
  readonly description?: string;
  /**
   * The type of resource that the set applies to.
   *
   * @default - the part of the id before the slash, if that names a resource type; otherwise the set applies to any
   * resource
   */
  readonly resourceType?: string;
  /** The grants on each cloud. On a cloud that is left out the set grants nothing, and a notice says so. */
  readonly platforms: PermissionSetPlatforms;
  /** A notice to show when the set is used on a cloud, such as how it differs there. @default - none */
  readonly notes?: PlatformTexts;
}

/** One string for each cloud. */
export interface PlatformTexts {
  /** For AWS. @default - none */
  readonly aws?: string;
  /** For Google Cloud. @default - none */
  readonly gcp?: string;
  /** For Azure. @default - none */
  readonly azure?: string;
}

/** A set's entries for each cloud. Give a list where the access needs grants in more than one place. */
export interface PermissionSetPlatforms {
  /** IAM statements. @default - nothing on AWS */
  readonly aws?: AwsEntry | AwsEntry[];
  /** Roles and their bindings. @default - nothing on Google Cloud */
  readonly gcp?: GcpEntry | GcpEntry[];
  /** Role definitions and their assignments. @default - nothing on Azure */
  readonly azure?: AzureEntry | AzureEntry[];
}

/** The options that an entry of a set has on every cloud. */
export interface Entry {
  /**
   * A name for the entry, unique among the set's entries for that cloud.
   *
   * The ids of roles are derived from it, so naming the entries lets you reorder them without replacing roles.
   *
   * @default - the entry's position in the list
   */
  readonly id?: string;
  /** What the entry is for. @default - none */
  readonly description?: string;
  /**
   * Variables that the entry needs but that may have no value, such as `managingAccountId`.
   *
   * If any of them has no value, the entry is skipped. In your own sets a notice says so.
   *
   * @default - a variable with no value is an error
   */
  readonly onlyWith?: string[];
  /**
   * Explains how the entry gives access to data, although that is not its purpose. `plan` shows this text.
   *
   * @default - the entry reaches no data beyond its purpose
   */
  readonly reachesData?: string;
}

/** The options that a binding has on every cloud. A binding says where an entry is granted. */
export interface Binding {
  /**
   * Explains why the binding cannot be limited to the stack's resources. `plan` shows this text.
   *
   * @default - no reason is given
   */
  readonly widerThanStack?: string;
}

/** One IAM statement. */
export interface AwsEntry extends Entry {
  /** `Allow` or `Deny`. @default "Allow" */
  readonly effect?: string;
  /** The statement's actions. */
  readonly grant: AwsGrant;
  /** The resources that the statement applies to. */
  readonly binding: AwsBindings;
}

/** The actions of a statement. Give either `actions` or `notActions`. */
export interface AwsGrant {
  /** The statement's `Action`, such as `s3:GetObject`. @default - `notActions` is given */
  readonly actions?: string[];
  /** The statement's `NotAction`: it applies to every action except these. @default - `actions` is given */
  readonly notActions?: string[];
}

/** Where a statement applies, for each kind of scope. */
export interface AwsBindings {
  /** Used when the set is granted on `*`. @default - the `resource` binding is used on each resource of the set's type */
  readonly stack?: AwsBinding;
  /** Used when the set is granted on a resource or a group. @default - the entry can be granted only on `*` */
  readonly resource?: AwsBinding;
}

/** The resources of a statement. Give either `resources` or `notResources`. */
export interface AwsBinding extends Binding {
  /** The statement's `Resource`: ARN patterns, which may contain variables. @default - `notResources` is given */
  readonly resources?: string[];
  /** The statement's `NotResource`: it applies to every resource except these. @default - `resources` is given */
  readonly notResources?: string[];
  /** An IAM `Condition` block: operator, then key, then one value or a list. @default - none */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- jsii has no type for IAM's values
  readonly condition?: Record<string, Record<string, any>>;
}

/** A custom role, predefined roles or both, and where they are bound. */
export interface GcpEntry extends Entry {
  /** The permissions and roles. @default - `roles` is given */
  readonly grant?: GcpGrant;
  /** The same as `grant.roles`. @default - none */
  readonly roles?: string[];
  /** The project or resource on which the roles are bound. */
  readonly binding: GcpBindings;
}

/** The permissions and roles that an entry grants on Google Cloud. */
export interface GcpGrant {
  /** Permissions such as `storage.objects.get`. The stack creates a custom role with them. @default - none */
  readonly permissions?: string[];
  /** Roles that exist already, such as `roles/run.invoker`. @default - none */
  readonly roles?: string[];
}

/** Where a role is bound, for each kind of scope. */
export interface GcpBindings {
  /** Used when the set is granted on `*`. @default - the `resource` binding is used on each resource of the set's type */
  readonly stack?: GcpBinding;
  /** Used when the set is granted on a resource or a group. @default - the entry can be granted only on `*` */
  readonly resource?: GcpBinding;
}

/** Where in Google Cloud's resource hierarchy a role is bound. */
export interface GcpBinding extends Binding {
  /** The name of a project or a resource, such as `projects/${projectName}`. */
  readonly scope: string;
  /** An IAM condition that limits the binding. @default - none */
  readonly condition?: GcpCondition;
}

/** An IAM condition. */
export interface GcpCondition {
  /** A short name, which the console shows. */
  readonly title: string;
  /** What the condition is for. @default - none */
  readonly description?: string;
  /** The CEL expression. The value of a variable inside a string literal is escaped for you. */
  readonly expression: string;
}

/** A custom role and where it is assigned. */
export interface AzureEntry extends Entry {
  /** The operations that the role allows. */
  readonly grant: AzureGrant;
  /** The scopes at which the role is assigned. */
  readonly binding: AzureBindings;
  /** The same as `grant.notActions`. @default - none */
  readonly notActions?: string[];
  /** The same as `grant.notDataActions`. @default - none */
  readonly notDataActions?: string[];
  /** An ABAC condition (version 2.0) that applies to both bindings. @default - none */
  readonly condition?: string;
  /**
   * The built-in roles, by name or GUID, to delegate in place of this entry with Azure Lighthouse.
   *
   * Lighthouse cannot delegate custom roles.
   *
   * @default - the entry cannot be delegated through Lighthouse
   */
  readonly builtInRoles?: string[];
}

/** The operations of a role. */
export interface AzureGrant {
  /** Control-plane operations. A known data operation moves to `dataActions`, with a warning. @default - none */
  readonly actions?: string[];
  /** Operations to exclude from `actions`. @default - none */
  readonly notActions?: string[];
  /** Data-plane operations. @default - none */
  readonly dataActions?: string[];
  /** Operations to exclude from `dataActions`. @default - none */
  readonly notDataActions?: string[];
}

/** Where a role is assigned, for each kind of scope. */
export interface AzureBindings {
  /** Used when the set is granted on `*`. @default - the `resource` binding is used on each resource of the set's type */
  readonly stack?: AzureBinding;
  /** Used when the set is granted on a resource or a group. @default - the entry can be granted only on `*` */
  readonly resource?: AzureBinding;
}

/** The scope at which a role is assigned. */
export interface AzureBinding extends Binding {
  /** An ARM id, such as `/subscriptions/${subscriptionId}/resourceGroups/${resourceGroup}`. */
  readonly scope: string;
  /** An ABAC condition for this binding only. If the entry has a condition too, both must be true. @default - none */
  readonly condition?: string;
}

/** Which of an entry's two bindings to use. */
export enum BindingTarget {
  /** The `stack` binding, which covers every resource of the stack. */
  STACK = 'STACK',
  /** The `resource` binding, which covers one resource. */
  RESOURCE = 'RESOURCE',
}
