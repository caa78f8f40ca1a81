import { asList } from '../../../model/basics/collections';
import { quote } from '../../../model/basics/diagnostics';
import type { Scope } from '../../../model/plan/plan';
import type { Facts, Request, Target } from '../clause';
import type { CloudContext } from '../cloud';
import { accountOf } from './principals';

/** What is known of the resource that a request is on. */
export interface TargetFacts {
  /** Absent for a request that is on no resource. */
  readonly account?: string;
  /** The source holds its resource policy, or shows that it has none. */
  readonly hasKnownPolicy: boolean;
  /** Its policy must allow even callers in its own account, as a trust policy or a key policy must. */
  readonly mustAdmit: boolean;
  /** That policy in words. */
  readonly policy: string;
  /** The customer managed key that encrypts its data. `isKnown` says that the source holds the key's policy. */
  readonly key?: { readonly name: string; readonly isKnown: boolean; readonly scope: Scope };
}

const ASSUMING = /^sts:(AssumeRole\w*|TagSession|SetSourceIdentity|SetContext)$/i;

/** Looks up the resource behind a request. */
export class Targets {
  private readonly known = new WeakMap<Request, TargetFacts>();
  private readonly withPolicy: ReadonlySet<Scope | undefined>;

  public constructor(private readonly context: CloudContext) {
    const policies = asList(context.deployment.aws?.policies).filter(({ kind }) => kind === 'resource');
    this.withPolicy = new Set(policies.map(({ on }) => context.owners.of(on)));
  }

  public of(request: Request): TargetFacts {
    let facts = this.known.get(request);
    if (!facts) this.known.set(request, (facts = this.read(request)));
    return facts;
  }

  /** The KMS request that a service makes for the caller while it handles a request on encrypted data. */
  public onKey(action: string, key: Scope, { operation, target }: Request): Request {
    const { requests } = this.context;
    const region = target.text.split(':', 4)[3] || target.variables.awsRegion;
    const context = { 'kms:ViaService': `${operation.action.split(':')[0].toLowerCase()}.${region}.amazonaws.com` };
    return requests.fill(requests.template({ action, context }), key);
  }

  /** A condition key whose value follows from the request itself. */
  public factOf(key: string, request: Request): ReturnType<Facts> {
    const { operation, target } = request;
    if (key === 's3:resourceaccount' && !/^s3:/i.test(operation.action)) return null;
    // A direct request lacks this key. `onKey` sets it for a request that a service makes.
    if (key === 'kms:viaservice') return null;
    const isOwner = key === 'aws:resourceaccount' || key === 's3:resourceaccount';
    const value = isOwner
      ? this.of(request).account
      : key === 'aws:requestedregion' && /^arn:(?:[^:]*:){2}([^:]+)/.exec(target.text)?.[1];
    return value ? [value] : undefined;
  }

  private read({ operation: { action }, target }: Request): TargetFacts {
    const { owners } = this.context;
    const owner = owners.of(target.text);
    const hasPolicy = owner !== undefined && this.withPolicy.has(owner);
    const isTrust = ASSUMING.test(action);
    const isKey = /^kms:/i.test(action) && /^arn:[^:]+:kms:/.test(target.text);
    const key = owner?.key === undefined ? undefined : (owners.of(owner.key) ?? keyOutside(owner.key));
    return {
      account: ownerOf(target),
      hasKnownPolicy: hasPolicy || (owner !== undefined && !owner.existing),
      mustAdmit: hasPolicy && (isTrust || isKey),
      policy: `the ${isTrust ? 'trust ' : isKey ? 'key ' : ''}policy of ${quote(owner?.name)}`,
      key: key && { name: key.name, isKnown: this.withPolicy.has(key), scope: key },
    };
  }
}

function ownerOf({ text, variables }: Target): string | undefined {
  return text.startsWith('arn:') ? (accountOf(text) ?? variables.awsAccountId) : undefined;
}

/** IAM checks a key under its own ARN, which an alias does not show. */
function keyOutside(arn: string): Scope {
  const cloudId = arn.replace(/:alias\/(.*)$/, (_, alias: string) => `:key/⟦key.${alias.replace(/[^\w.-]/g, '.')}⟧`);
  return { name: arn, type: '', physicalName: arn, cloudId, variables: {} };
}
