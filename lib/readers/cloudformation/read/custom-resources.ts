// What a custom resource may grant. Its code is not in the template, but its handler's role may be.
import { getOrCreate, isRecord } from '../../../model/basics/collections';
import { parsed } from '../../aws/policy-document';
import { type Confinement, possibleGrants, type Roles } from '../../aws/policy-writers';
import type { Resource } from '../evaluate/resource';
import type { Inventory } from './inventory';
import { doubtsOf, type Mentions } from './mentions';
import type { Policies } from './policies';
import { runsAs } from './runs-as';

/** The kinds of resource that a handler can start, and that then act as their own role. */
const RUNS_CODE = ['function', 'stateMachine', 'project', 'pipeline', 'glueJob', 'instance'] as const;

export function isCustomResource({ type }: Resource): boolean {
  return type.startsWith('Custom::') || type === 'AWS::CloudFormation::CustomResource';
}

export class CustomResources {
  private readonly byHandler = new Map<Resource, Confinement[]>();
  private readonly doubted: Set<string | undefined>;

  public constructor(
    private readonly inventory: Inventory,
    private readonly policies: Policies,
    private readonly mentions: Mentions,
  ) {
    this.doubted = new Set(policies.unread.flatMap(({ principals }) => principals ?? []));
  }

  /** What a custom resource may grant. Empty if it is known to grant nothing. */
  public doubts(resource: Resource): Confinement[] {
    if (onlyReads(resource)) return [];
    const mentioned = this.mentions.of(resource, ['ServiceToken']);
    const token = resource.text('ServiceToken') ?? '';
    const [handler] = this.inventory.find('function', token, resource.stack);
    if (!handler) return doubtsOf(mentioned);
    const possible = getOrCreate(this.byHandler, handler, () =>
      possibleGrants(runsAs(handler, this.inventory), this.roles(handler)),
    );
    const mentionsAny = mentioned.principals.some((one) => one !== '*') || mentioned.targets.some((one) => one !== '*');
    const doubts = [...(mentionsAny ? doubtsOf(mentioned) : []), ...possible];
    if (doubts.some((doubt) => Object.keys(doubt).length === 0)) return [{}];
    // It is still named as unread, although it can change no answer.
    return doubts.length > 0 ? doubts : [{ targets: [] }];
  }

  private roles({ stack }: Resource): Roles {
    const { inventory, policies } = this;
    return {
      policiesOf: (role) =>
        inventory.find('role', role, stack).length > 0 && !this.doubted.has(role)
          ? policies.on(role).filter(({ kind }) => kind === 'identity')
          : undefined,
      rolesOf: (arn): string[] | undefined => {
        if (inventory.find('role', arn, stack).length > 0) return [inventory.arnOf('role', arn, stack)];
        const found = RUNS_CODE.flatMap((kind) => inventory.find(kind, arn, stack));
        return found.length > 0 ? found.flatMap((one) => runsAs(one, inventory)) : undefined;
      },
    };
  }
}

/** Whether it is the CDK's `AwsCustomResource`, and all its calls only read. */
function onlyReads(resource: Resource): boolean {
  const calls = ['Create', 'Update', 'Delete']
    .map((name) => resource.property(name))
    .filter((call) => call !== undefined);
  const reads = (call: unknown): boolean =>
    isRecord(call) && typeof call.action === 'string' && /^(describe|get|head|list)/i.test(call.action);
  return resource.type === 'Custom::AWS' && calls.length > 0 && calls.map(parsed).every(reads);
}
