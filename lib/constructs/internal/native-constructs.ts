import { Construct } from 'constructs';
import type { Backend } from '../../backends/backend';
import { isDelegated, type Compilation } from '../../compiler/compilation';
import { locateIdentity } from '../../compiler/resources/created';
import { ResourcePlanner } from '../../compiler/resources/planner';
import { getOrCreate } from '../../model/basics/collections';
import { constructId } from '../../model/basics/construct-id';
import { placeholdersIn } from '../../model/plan/deferred';
import { quote, Reporter } from '../../model/basics/diagnostics';
import { inCreationOrder, keyBehind } from '../../model/clouds/key-ids';
import type { Plan, PlannedIdentity, PlannedResource } from '../../model/plan/plan';
import { agentName, agentPurposes } from '../../model/declarations/wiring';
import { identityScope } from '../../backends/layout';

/** A profile's identity: its names, and the CDK or CDKTF construct that the backend created for it. */
export interface CreatedIdentity {
  readonly planned: PlannedIdentity;
  readonly native: unknown;
  readonly principal: string;
}

/** Creates the CDK or CDKTF construct of each identity and resource: once, and early enough for the app to use it. */
export class NativeConstructs {
  private readonly identities = new Map<string, CreatedIdentity>();
  private readonly resources = new Map<string, unknown>();
  private readonly scopes = new Map<string, Construct>();

  public constructor(
    private readonly root: Construct,
    private readonly backend: Backend,
    private readonly base: Omit<Compilation, 'reporter'>,
  ) {}

  /**
   * A compilation for use before synthesis. Its errors can be ignored, since compiling the whole stack finds them
   * again.
   */
  public draftCompilation(): Compilation {
    return { ...this.base, reporter: new Reporter() };
  }

  /**
   * Creates the identity on first use, even if the profile is not declared yet. Undefined for `management` under
   * Lighthouse.
   */
  public identity(profile: string): CreatedIdentity | undefined {
    if (isDelegated(this.base.stack, profile)) return undefined;
    return getOrCreate(this.identities, profile, () => {
      const { planned } = locateIdentity(this.draftCompilation(), profile);
      // A spread would call the getters. In the live part a getter adds a lookup of the identity to the template, and
      // the manager may look up only some identities.
      return Object.assign(this.backend.createIdentity(identityScope(this.root, profile), planned), { planned });
    });
  }

  /** Creates the resource that `scope` has just declared, unless the declaration has errors. */
  public tryResource(scope: Construct, name: string): void {
    this.scopes.set(name, scope);
    this.tryDeclared(name);
  }

  public has(name: string): boolean {
    return this.resources.has(name);
  }

  public resource(name: string): unknown {
    return this.resources.get(name);
  }

  /** Creates what is still missing, such as the resources of an included file. */
  public complete(plan: Plan): void {
    for (const { name } of plan.profiles) this.identity(name);
    for (const resource of inCreationOrder(plan.resources)) this.create(resource);
  }

  private tryDeclared(name: string): void {
    const compilation = this.draftCompilation();
    const declared = compilation.declarations.resources.get(name);
    const planned = declared && new ResourcePlanner(compilation).plan(declared)?.planned;
    if (planned && !compilation.reporter.hasErrors && planned.profile !== 'management') this.create(planned);
  }

  private create(resource: PlannedResource): void {
    const { name, existing, profile, place } = resource;
    if (existing || this.resources.has(name)) return;
    if (profile !== undefined) this.identity(profile);
    for (const purpose of agentPurposes(resource, this.base.stack.platform)) this.identity(agentName(name, purpose));
    // A key that is declared in an included file has no `Key` construct, so nothing has created it yet.
    const keys = placeholdersIn(JSON.stringify([resource.key, resource.options])).flatMap(
      (one) => keyBehind(one) ?? [],
    );
    for (const key of keys.filter((one) => !this.has(one))) this.tryDeclared(key);
    const scope = this.scopes.get(name) ?? new Construct(this.root, constructId(name));
    const create = (): unknown => this.resources.set(name, this.backend.createResource(scope, resource));
    this.base.declarations.reporter.attempt(create, place, `resource ${quote(name)}`);
  }
}
