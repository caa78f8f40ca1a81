import { Aws, Fn, type IResolvable, Lazy, type Stack, Token, Tokenization } from 'aws-cdk-lib/core';
import { getOrCreate, isRecord, own } from '../../../model/basics/collections';
import { isDeferred, mapPlaceholders, placeholder } from '../../../model/plan/deferred';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import { inputBehind } from '../../../model/plan/inputs';
import { keyBehind } from '../../../model/clouds/key-ids';
import type { BackendOptions } from '../../backend';
import { addInput } from './inputs';
import { inputToken, STACK_UID, uidToken } from './prefix-tokens';

const CLOUD_TOKENS: Record<string, string> = {
  awsPartition: Aws.PARTITION,
  awsUrlSuffix: Aws.URL_SUFFIX,
};

/** Turns a Plan's texts into the CDK's. Tokens end up in `Fn::Join`, in which no text needs escaping. */
export class Values {
  private readonly tokens = new Map<string, string>();
  private readonly names = new Map<IResolvable, string>();

  public constructor(
    private readonly host: Stack,
    private readonly options: BackendOptions,
    private readonly keyId: (key: string) => string,
  ) {
    // Resolving the prefix adds the live part's parameter. It is added even if nothing uses it, so that the deploy
    // command is always the same.
    this.resolve(options.settings.prefix);
  }

  public resolve(text: string): string {
    return mapPlaceholders(
      text,
      (name) => this.token(name),
      (literal) => this.literal(literal, text),
    );
  }

  /** A copy of plain data, such as a policy, with every text resolved. */
  public resolveAll<T>(value: T): T {
    if (typeof value === 'string') return this.resolve(value) as T;
    if (Array.isArray(value)) return value.map((item: unknown) => this.resolveAll(item)) as T;
    if (!isRecord(value)) return value;
    const entries = Object.entries(value);
    if (entries.length === 1 && /^(Ref$|Fn::)/.test(entries[0][0])) {
      this.refuse(`CloudFormation would read the lone key ${quote(entries[0][0])} as a function`, 'Use another name.');
    }
    return Object.fromEntries(entries.map(([key, held]) => [this.key(key), this.resolveAll(held)])) as T;
  }

  /** See `Backend.valuesInUse`. */
  public inUse(): ReadonlyMap<string, string> {
    return this.tokens;
  }

  /** The placeholder that a token was given out for. */
  public placeholderOf(token: IResolvable): string | undefined {
    const name = this.names.get(token);
    return name && placeholder(name);
  }

  private token(name: string): string {
    return getOrCreate(this.tokens, name, () => {
      const token = this.supply(name);
      const resolvable = Tokenization.reverse(token, { failConcat: false });
      if (resolvable && !this.names.has(resolvable)) this.names.set(resolvable, name);
      return token;
    });
  }

  private supply(name: string): string {
    const value = this.options.deferred.get(name);
    const input = this.options.settings.reusable && inputBehind(name);
    if (input) return addInput(this.host, input);
    if (value.kind === 'input') return inputToken(this.host, this.options, name);
    if (value.kind === 'field') return Fn.select(value.index, Fn.split(value.separator, this.resolve(value.of)));
    const key = keyBehind(name);
    if (key !== undefined) return this.keyId(key);
    if (name === STACK_UID) return uidToken(this.host, this.options);
    if (name === 'awsAccountId') return this.ofHost(Aws.ACCOUNT_ID, this.host.account);
    if (name === 'awsRegion') return this.ofHost(Aws.REGION, this.host.region);
    return (
      own(CLOUD_TOKENS, name) ??
      this.refuse(`CloudFormation cannot work out ${quote(name)} at deployment`, 'Give the value as plain text.')
    );
  }

  /**
   * The host's account or region. Another CDK stack may use our ARNs, and there the pseudo parameter would mean that
   * stack's own, so it gets the value as text.
   */
  private ofHost(pseudoParameter: string, known: string): string {
    if (Token.isUnresolved(known)) return pseudoParameter;
    return Lazy.uncachedString({
      produce: ({ scope }) => (scope.node.scopes.includes(this.host) ? pseudoParameter : known),
    });
  }

  /**
   * Refuses text that CloudFormation would read as a dynamic reference, or the CDK as a token. Neither can be escaped.
   */
  private literal(literal: string, whole: string): string {
    if (literal.includes('{{resolve:')) {
      this.refuse(
        `${quote(whole)} holds "{{resolve:", which CloudFormation would replace with a stored secret or parameter`,
        'Remove it. To look a value up at deployment, pass a CDK token such as a CfnDynamicReference.',
      );
    }
    if (literal.includes('{Token[') && Token.isUnresolved(literal.includes('#{Token[') ? [literal] : literal)) {
      this.refuse(
        `${quote(whole)} holds text that the CDK would read as a token, but that is not a string token of this app`,
        'Remove it. To use one item of a list token, take it with Fn.select.',
      );
    }
    return literal;
  }

  private key(key: string): string {
    if (!isDeferred(key)) return this.literal(key, key);
    return this.refuse(
      `the key ${quote(key)} is known only at deployment, and CloudFormation takes no such value in a key`,
      'Give the value as plain text.',
    );
  }

  private refuse(message: string, fix: string): never {
    throw PermissionsError.of({ code: 'unsafe-value', message, fix });
  }
}
