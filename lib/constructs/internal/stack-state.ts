import type { Construct, IConstruct } from 'constructs';
import type { Backend } from '../../backends/backend';
import { compile } from '../../compiler';
import { resolveSettings } from '../../compiler/settings';
import { findAcknowledgement } from '../../model/declarations/acknowledged';
import { canonicalJson, isRecord } from '../../model/basics/collections';
import { Declarations } from '../../model/declarations/declarations';
import { DeferredValues, placeholder } from '../../model/plan/deferred';
import type { HostedPlan } from '../../model/deployment/deployment';
import { PermissionsError, quote, Reporter, type Place } from '../../model/basics/diagnostics';
import { environmentNames, unknownEnvironment } from '../../files/stacks/environments';
import { addFragment } from '../../model/declarations/fragment';
import type { Plan, StackSettings } from '../../model/plan/plan';
import type { PlatformName } from '../../model/clouds/platform-name';
import { terraformFrameworkOf } from '../../model/basics/terraform-framework';
import { formatPath, type Path } from '../../model/basics/validate';
import { loadBackend } from './backend-loader';
import { callSite } from './call-site';
import { NativeConstructs } from './native-constructs';
import { TokenMap } from './token-map';
import { onDemand } from '../on-demand';

const STATE = Symbol.for('alien-permissions.StackState');

/**
 * The state that a `Stack` shares with its constructs. It collects declarations, compiles them and calls the backend.
 */
export class StackState {
  /** The state of the nearest `Stack` that contains `scope`, if there is one. */
  public static find(scope: IConstruct | undefined): StackState | undefined {
    const stack = [...(scope?.node?.scopes ?? [])].reverse().find((one) => STATE in one);
    return (stack as { [STATE]: StackState } | undefined)?.[STATE];
  }

  public static of(scope: IConstruct): StackState {
    const state = StackState.find(scope);
    if (state) return state;
    throw PermissionsError.of(
      {
        code: 'no-stack',
        message: `${quote(scope?.node?.path)} is not inside a Stack of alien-permissions`,
        fix: 'Create `new alien.Stack(host, id, { platform })`, and use that as the scope.',
      },
      callSite(),
    );
  }

  public readonly declarations = new Declarations();
  public readonly settings: StackSettings;
  public readonly backend: Backend;
  public readonly natives: NativeConstructs;
  /** The name of the overlay to apply to included files. */
  public environment?: string;
  private readonly deferred = new DeferredValues();
  private readonly tokens = new TokenMap();
  private readonly included = new Set<string>();
  private readonly environments: string[] = [];
  private readonly shown = new Set<string>();
  private compiled?: { readonly plan: Plan; readonly uses: string };
  private applied?: Plan;

  /** `fixed` has the settings that physical names depend on, which cannot change after construction. */
  public constructor(
    public readonly root: Construct,
    private readonly platform: PlatformName,
    fixed: Record<string, unknown>,
  ) {
    const { declarations, deferred } = this;
    const module = loadBackend(platform, root);
    this.declare(root, fixed);
    this.settings = resolveSettings(declarations, platform, { deferred, reporter: new Reporter() });
    const input = (name: string): string => this.tokens.input(name);
    const create = (): Backend => module.createBackend({ scope: root, settings: this.settings, deferred, input });
    const refusals = new Reporter();
    this.backend = refusals.attempt(create, { ...callSite(), path: root.node.path }) as Backend;
    refusals.throwIfErrors();
    this.natives = new NativeConstructs(root, this.backend, { declarations, deferred, stack: this.settings });
    Object.defineProperty(root, STATE, { value: this });
    // Registers the host's tokens for these values, so that an ARN which the app builds from them is recognized as
    // being in the stack's own account.
    if (platform === 'aws')
      this.toApp(['awsPartition', 'awsAccountId', 'awsRegion', 'awsUrlSuffix'].map(placeholder).join());
    this.backend.onSynthesis({
      prepare: () => this.prepare(),
      finish: () => this.finish(),
      inputs: () => this.tokens.inputs,
      verify: (output) => onDemand.verify().verify(output),
    });
  }

  /**
   * Adds declarations in the shape of a stack file. An error's place is the path of `origin`, followed by the key path
   * without its first `depth` keys, which would only repeat the construct's name.
   */
  public declare(origin: IConstruct, data: Record<string, unknown>, depth = 0): void {
    const site = callSite();
    const locate = (path: Path): Place => ({
      ...site,
      path: [origin.node.path, formatPath(path.slice(depth))].filter(Boolean).join(' '),
    });
    const [foreign, framework] = terraformFrameworkOf(this.root)
      ? ['${Token[', 'the AWS CDK']
      : ['${TfToken[', 'CDKTF'];
    const tokens = (text: string, path: Path): string => {
      if (text.includes(foreign)) {
        const message = `${quote(text)} contains a token of ${framework}, which this host stack cannot resolve`;
        this.declarations.reporter.error(
          { code: 'foreign-token', message, fix: 'Pass the value as a parameter or a variable of the host stack.' },
          locate(path),
        );
      }
      return this.tokens.toPlan(text, data, path);
    };
    addFragment(this.declarations, { data, locate, tokens });
    this.compiled = undefined;
    // Creates each identity as soon as it is declared, so that the app can find it in the construct tree.
    for (const profile of Object.keys(isRecord(data.permissions) ? data.permissions : {})) {
      if (/^\w[\w.-]*$/.test(profile)) this.natives.identity(profile);
    }
  }

  public include(paths: readonly string[]): void {
    for (const path of paths.filter((one) => typeof one !== 'string')) {
      const problem = { code: 'invalid-value', message: `${quote(path)} cannot be included`, fix: 'Give a path.' };
      this.declarations.reporter.error(problem, callSite());
    }
    const { readStackFiles } = onDemand.files();
    const fragments = this.declarations.reporter.attempt(
      () =>
        readStackFiles(
          paths.filter((one) => typeof one === 'string'),
          { seen: this.included, environment: this.environment },
        ),
      callSite(),
    );
    this.environments.push(...environmentNames(fragments ?? []));
    for (const fragment of fragments ?? []) addFragment(this.declarations, fragment);
    this.compiled = undefined;
  }

  /** Replaces the Plan's placeholders in a name or an id with the framework's tokens. */
  public toApp(text: string): string {
    return this.tokens.toApp(text, (one) => this.backend.resolve(one));
  }

  /** The Plan of what is declared now. Throws all the stack's errors at once. */
  public plan(): Plan {
    const { environment, environments, declarations } = this;
    if (environment !== undefined && !environments.includes(environment) && !declarations.reporter.hasErrors)
      throw unknownEnvironment(environment, environments);
    const uses = this.backend.inspect();
    const usesKey = canonicalJson([...uses]);
    if (this.compiled?.uses !== usesKey) {
      const plan = compile(this.declarations, this.platform, { deferred: this.deferred, uses });
      if (plan.prefix !== this.settings.prefix || plan.part !== this.settings.part) {
        const message = `an included file sets "prefix" or "part" of stack ${quote(plan.stack)}, but both are fixed when the stack is constructed`;
        throw PermissionsError.of({ code: 'invalid-value', message, fix: "Set them in the stack's props instead." });
      }
      this.compiled = { plan, uses: usesKey };
    }
    return this.compiled.plan;
  }

  /** The Plan, together with what the whole app would deploy if it were synthesized now. */
  public deployed(): HostedPlan {
    const { stack } = this.prepare();
    const output = this.backend.preview();
    const template = this.backend.host.node.path;
    const { prefix } = this.settings;
    const plan = output.plans.find(
      (one) => one.links?.template === template && one.stack === stack && one.prefix === prefix,
    );
    return plan ? onDemand.verify().readerOf(output).deployed(plan) : this.plan();
  }

  private prepare(): Plan {
    const plan = this.plan();
    if (plan === this.applied) return plan;
    this.natives.complete(plan);
    this.declarations.reporter.throwIfErrors();
    this.backend.apply(plan);
    return (this.applied = plan);
  }

  private finish(): Plan {
    const plan = this.prepare();
    for (const diagnostic of plan.diagnostics) {
      if (this.shown.has(diagnostic.message) || findAcknowledgement(plan.acknowledgements, diagnostic)) continue;
      this.shown.add(diagnostic.message);
      this.backend.warn(diagnostic);
    }
    return plan;
  }
}
