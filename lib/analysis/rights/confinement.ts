import { isWithin, resourceGroupId } from '../../model/clouds/azure-ids';
import type { Plan } from '../../model/plan/plan';
import { test, type Formula } from './containment/formula';
import { RESOURCE_NAME } from './containment/gcp-conditions';
import { implies } from './containment/solve';
import type { Coverage } from './coverage';
import { hasWildcard } from './patterns';
import type { Right } from './rights';

/** Tells from a right's target and condition whether it is limited to the stack's resources. In doubt, it is not. */
export class Confinement {
  private readonly physicalNames = new Map<string | undefined, string>();
  private readonly profiles: ReadonlySet<string>;
  /** The repositories and the keys that the stack's resources use. */
  private readonly inUse = new Set<string>();
  /** What the name of a secret in a declared vault starts with. */
  private readonly nameSpaces = new Set<string>();
  /** ECS checks a command on the cluster of a declared service, and that alone opens no task. */
  private readonly clusters = new Set<string>();
  /** The conditions that limit a grant on AWS to a declared resource, where no ARN can. */
  private readonly held: Formula[] = [];

  public constructor(
    private readonly plan: Plan,
    private readonly coverage: Coverage,
  ) {
    this.profiles = new Set(plan.profiles.map(({ name }) => name));
    const equal = (key: string, value: string): Formula =>
      coverage.formula(JSON.stringify({ StringEquals: { [key]: value } }));
    for (const { name, type, physicalName, cloudId, variables, key } of plan.resources) {
      this.physicalNames.set(name, physicalName);
      if (variables.imageRepository) this.inUse.add(variables.imageRepository);
      if (type === 'container' && variables.clusterArn) this.clusters.add(variables.clusterArn);
      if (variables.inferenceProfileArn) this.held.push(equal('bedrock:InferenceProfileArn', cloudId));
      if (type === 'container') this.held.push(equal('aws:ResourceTag/aws:ecs:serviceName', physicalName));
      if (key) this.inUse.add(key.id);
      if (variables.secretPrefix) this.nameSpaces.add(`${cloudId}${variables.secretPrefix.at(-1)}`);
    }
  }

  /** Where a right reaches beyond the stack, such as `on every resource`. Undefined if it does not. */
  public beyondStack({ action, target, exceptTargets, condition, origins }: Right): string | undefined {
    if (exceptTargets.length > 0) return `on every resource but ${exceptTargets.join(', ')}`;
    if (target === '*') return 'on every resource';
    const owner = this.coverage.owners.of(target.replace(/-\?{6}$/, ''));
    if (owner && (owner.declared || this.profiles.has(owner.name))) return undefined;
    if (this.inUse.has(target) || (action === 'ecs:ExecuteCommand' && this.clusters.has(target))) return undefined;
    const { platform } = this.plan;
    // A project-wide binding that the library adds for a trigger or a key has a condition that limits it to one
    // service.
    if (platform === 'gcp' && origins.length > 0 && origins.every(({ wiredFor }) => wiredFor)) return undefined;
    const formula = this.coverage.formula(condition);
    // A resource's log group or the like is named after it, and an existing resource's name has no prefix.
    const names = origins.flatMap(({ resource }) => this.physicalNames.get(resource) ?? []);
    if (platform === 'aws' && /:(ecs|bedrock):/.test(target) && this.held.some((one) => implies(formula, one)))
      return undefined;
    if (platform === 'aws') return this.beyondStackOnAws(target, formula, names);
    if (platform === 'gcp') {
      if (this.isOwnGcpName(target, names) || this.confines(formula, names)) return undefined;
      return `on all of ${target}${condition ? ', under a condition that does not limit it to the stack' : ''}`;
    }
    return isWithin(target, resourceGroupId(this.plan)) ? undefined : `at ${target}`;
  }

  private beyondStackOnAws(target: string, condition: Formula, names: string[]): string | undefined {
    const [, , service, , account, ...rest] = target.split(':');
    // An object's key says nothing of whose bucket it is in, so only the bucket's name counts.
    const resource = service === 's3' ? rest.join(':').split('/')[0] : rest.join(':');
    const { awsAccountId } = this.plan.variables;
    if (hasWildcard(service ?? '*') || !this.hasOwnName(resource, names)) return `on ${target}`;
    // The account is a placeholder unless the set spells it out, and then it cannot be told from another.
    if (account && account !== awsAccountId && (hasWildcard(account) || !/^\d+$/.test(account))) return `on ${target}`;
    const anyAccount = service === 's3' && hasWildcard(resource);
    const held = ['aws', 's3'].some((key) =>
      implies(condition, test(`${key}:resourceaccount`, 'equals', [awsAccountId])),
    );
    return anyAccount && !held ? `on ${target}, which also matches buckets of other accounts` : undefined;
  }

  /**
   * Whether a segment of a path is one of the stack's names, with no wildcard before it. With `open` the path is a
   * prefix, so its last segment may be the start of a longer name.
   */
  private hasOwnName(path: string, names: string[], open = false): boolean {
    const parts = path.split(/[/:]/);
    for (const [at, part] of parts.entries()) {
      if (part.startsWith(`${this.plan.prefix}-`)) return true;
      const ended = !open || at < parts.length - 1;
      if (ended && (part === this.plan.prefix || names.includes(part.replace(/-\?{6}$/, '')))) return true;
      if (hasWildcard(part)) return false;
    }
    return false;
  }

  private isOwnGcpName(name: string, names: string[], open = false): boolean {
    if (this.nameSpaces.has(/^.*\/secrets\/[^_]*_/.exec(name)?.[0] ?? '')) return true;
    // `projects/my-app-prod` is a project, whatever it starts with.
    return this.hasOwnName(name.split('/').slice(2).join('/'), names, open);
  }

  private confines(formula: Formula, names: string[]): boolean {
    if (formula.op === 'and') return formula.of.some((part) => this.confines(part, names));
    if (formula.op === 'or') return formula.of.every((part) => this.confines(part, names));
    if (formula.op !== 'test' || formula.subject !== RESOURCE_NAME) return false;
    const { relation, values } = formula;
    return (
      ['prefix', 'equals'].includes(relation) &&
      values.every((name) => this.isOwnGcpName(String(name), names, relation === 'prefix'))
    );
  }
}
