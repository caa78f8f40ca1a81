import { Construct, type IConstruct } from 'constructs';
import type { Acknowledgement, Guardrail, Member } from '../model/declarations/access-model';
import { asList } from '../model/basics/collections';
import { constructId } from '../model/basics/construct-id';
import { PermissionsError, quote } from '../model/basics/diagnostics';
import type { PermissionSet } from '../model/sets/permission-set';
import { PLATFORM_NAMES } from '../model/clouds/platform-name';
import type { ResourceType } from '../model/resource-types/resource-type';
import type { Json } from '../model/basics/json';
import { suggest } from '../model/basics/suggest';
import { callSite } from './internal/call-site';
import type { Part } from './enums';
import type { Platform } from './platform';
import { RemoteManagementAccess } from './remote-management-access';
import { ServiceAccount } from './service-account';
import { StackState } from './internal/stack-state';

/** Options of a `Stack`. */
export interface StackProps {
  /** The cloud. */
  readonly platform: Platform;
  /**
   * The profiles: for each, its scopes, and under each scope its sets, by id or written out.
   *
   * A scope is `*` for the whole stack, or the name of a resource, a group or a profile.
   *
   * @default - none
   */
  readonly permissions?: Record<string, Record<string, Array<string | PermissionSet>>>;
  /** Sets of your own, for profiles to name by id. @default - none */
  readonly permissionSets?: PermissionSet[];
  /** Variables of your own, for sets to use. A value may be a token. @default - none */
  readonly parameters?: Record<string, string>;
  /**
   * What every name starts with: up to 33 lower-case letters, digits and hyphens. On AWS it may be a token.
   *
   * @default - the stack's id in lower case, and eight hex digits that keep it apart from every other stack
   */
  readonly prefix?: string;
  /** Tags for everything that takes them; labels on Google Cloud. A value may be a token. @default - none */
  readonly tags?: Record<string, string>;
  /** Which template to make. @default Part.ALL */
  readonly part?: Part;
  /** Groups of resources and of other groups, to use as scopes. @default - none */
  readonly groups?: Record<string, string[]>;
  /** Access that must never exist. @default - none */
  readonly guardrails?: Guardrail[];
  /** People, groups and outside identities that hold profiles, each under a name of your choice. @default - none */
  readonly members?: Record<string, Member>;
  /** Resource types of your own, for `ExistingResource`. @default - none */
  readonly resourceTypes?: ResourceType[];
  /** Warnings and findings that you accept. @default - none */
  readonly acknowledgements?: Acknowledgement[];
  /** Quotas that the cloud has raised for you, such as `aws-managed-policies-per-role`. @default - the clouds' own */
  readonly quotas?: Record<string, number>;
  /** Stack files, folders of them or npm packages to merge in. Paths are from the working directory. @default - none */
  readonly include?: string[];
  /** Which of the `environments` of the included files to apply to them. @default - none */
  readonly environment?: string;
}

/**
 * Resources, and who may do what with them, on one cloud.
 *
 * Declarations may come in any order. They are checked and compiled at synthesis, when all errors are thrown at once.
 */
export class Stack extends Construct {
  /** The nearest stack that holds `construct`. */
  public static of(construct: IConstruct): Stack {
    return StackState.of(construct).root as Stack;
  }

  /** The cloud. */
  public readonly platform: Platform;

  /** The manager's access, if the platform has a `manager`. */
  public readonly management?: RemoteManagementAccess;

  private readonly state: StackState;

  public constructor(scope: Construct, id: string, props: StackProps) {
    super(scope, constructId(id));
    const { platform, prefix, part, parameters, include, environment, ...declared } = props ?? {};
    const name = PLATFORM_NAMES.find((one) => one === platform?.name);
    if (!name) {
      const message = `stack ${quote(id)} has ${platform === undefined ? 'no platform' : `the platform ${quote(platform)}`}`;
      const fix =
        'Give Platform.aws(), Platform.gcp({ project, region }) or Platform.azure({ subscriptionId, location }).';
      throw PermissionsError.of({ code: 'missing-platform', message, fix }, { ...callSite(), path: this.node.path });
    }
    this.platform = platform;
    this.state = new StackState(this, name, {
      name: id,
      platforms: { [name]: platform._props ?? {} },
      prefix,
      part,
      parameters,
    });
    this.state.environment = environment;
    this.state.declare(this, declared);
    if (include) this.state.include(asList(include));
    if (this.state.settings.settings.manager) this.management = RemoteManagementAccess._create(this);
  }

  /** What every name starts with. By default it holds a token on AWS. */
  public get prefix(): string {
    return this.state.toApp(this.state.settings.prefix);
  }

  /** The value of a parameter, given in the props or by a file that has been included. It may be a token. */
  public parameter(name: string): string {
    const { parameters, reporter } = this.state.declarations;
    const declared = parameters.get(name);
    if (declared) return this.state.toApp(declared.value);
    // A file that could not be read may have it.
    reporter.throwIfErrors();
    const fix = suggest(String(name), parameters.names(), 'Give it a value under "parameters".');
    const message = `the stack has no parameter ${quote(name)}`;
    throw PermissionsError.of({ code: 'unknown-parameter', message, fix }, callSite());
  }

  /** Adds profiles, or adds to them. */
  public permissions(profiles: Record<string, Record<string, Array<string | PermissionSet>>>): Stack {
    this.state.declare(this, { permissions: profiles });
    return this;
  }

  /** Merges in a stack file, a folder of them or an npm package. */
  public include(path: string): Stack {
    this.state.include([path]);
    return this;
  }

  /** The identity of a profile. The profile may be declared later; if it never is, synthesis fails. */
  public serviceAccount(profile: string): ServiceAccount {
    if (typeof profile !== 'string' || profile === '') {
      const message = `${quote(profile)} is not the name of a profile`;
      throw PermissionsError.of({ code: 'invalid-value', message, fix: 'Give a key of "permissions".' }, callSite());
    }
    return ServiceAccount._of(this, profile);
  }

  /** The Plan of what is declared so far, as plain data. Throws the stack's errors, but not its broken guardrails. */
  public toPlan(): Json {
    return structuredClone(this.state.plan());
  }
}
