import { Construct } from 'constructs';
import { escapeCel } from '../../model/clouds/cel';
import { getOrCreate, isRecord } from '../../model/basics/collections';
import { type DeferredValue, mapPlaceholders, placeholder } from '../../model/plan/deferred';
import { inputBehind } from '../../model/plan/inputs';
import type { BackendOptions } from '../backend';
import type { TerraformCloud } from './cloud';
import type { Host } from './host';
import { inputVariable } from './inputs';
import { escapeQuoted, quoted } from './literal';

const VALUES = '@values';

/** Starts the name of each placeholder that the backend adds to the Plan's. */
const OURS = '=';

/** How text is escaped for a language that a cloud reads after Terraform is done. */
export interface Escaping {
  /** Part of the names of locals. */
  readonly name: string;
  /** What to replace with what, in order. */
  readonly pairs: ReadonlyArray<readonly [string, string]>;
}

/** The backslash comes first, since the other escapes add more of them. */
const CEL: Escaping = { name: 'cel', pairs: ['\\', "'", '"', '\n', '\r', '\t'].map((char) => [char, escapeCel(char)]) };

/**
 * Turns a Plan's texts into a host's strings.
 *
 * Each derived value is a local whose expression names only other locals. So no text or token passes through
 * cdktf's `Fn`, which mangles quotes and line ends, and a value that is used often is written once.
 */
export class Values {
  private readonly texts = new Map<string, string>();
  private readonly tokens = new Map<string, string>();
  private readonly locals = new Map<string, string>();
  private readonly documents = new Map<unknown, object>();
  private readonly added = new Map<string, () => string>();

  public constructor(
    private readonly host: Host,
    private readonly options: BackendOptions,
    private readonly cloud: TerraformCloud,
    private readonly idOf: (name: string) => string,
  ) {}

  public resolve(text: string): string {
    return getOrCreate(this.texts, text, () =>
      mapPlaceholders(
        text,
        (name, filter) => this.token(name, filter && CEL),
        (part) => this.host.literal(part),
      ),
    );
  }

  /** A copy of plain data with every text resolved. That includes keys, since Terraform reads them as templates. */
  public resolveAll<T>(value: T): T {
    if (typeof value === 'string') return this.resolve(value) as T;
    if (Array.isArray(value)) return value.map((item: unknown) => this.resolveAll(item)) as T;
    if (!isRecord(value)) return value;
    const given = Object.entries(value).filter(([, held]) => held !== undefined);
    return Object.fromEntries(given.map(([key, held]) => [this.resolve(key), this.resolveAll(held)])) as T;
  }

  /** See `Backend.valuesInUse`. */
  public inUse(): Map<string, string> {
    return new Map([...this.tokens].filter(([key]) => !key.startsWith(OURS)));
  }

  /** A new placeholder for a string of the host's, such as a reference. `produce` runs only if it is used. */
  public define(name: string, produce: () => string): string {
    this.added.set(OURS + name, produce);
    return placeholder(OURS + name);
  }

  /** A placeholder for the value of an expression, in which `term` writes a text as a Terraform string. */
  public compute(name: string, expression: (term: (text: string) => string) => string): string {
    return this.define(name, () => this.addLocal(name, `\${${expression((text) => this.term(text))}}`));
  }

  /** See `Add.json`. */
  public json(scope: Construct, name: string, value: object): string {
    this.host.addLocal(scope, name, this.resolveAll(value));
    const text = this.define(`local.${name}`, () => `\${jsonencode(local.${name})}`);
    this.documents.set(text, value);
    return text;
  }

  /** Plain data as JSON, with each placeholder of `json` spelt out. */
  public spellOut(value: unknown): string {
    return JSON.stringify(value, (_key, held: unknown) => this.documents.get(held) ?? held);
  }

  /** `text` escaped for a language that the cloud reads, both now and where its placeholders get their values. */
  public escape(text: string, escaping: Escaping): string {
    return mapPlaceholders(
      text,
      (name) => this.define(`${name}#${escaping.name}`, () => this.token(name, escaping)),
      (part) => escaping.pairs.reduce((done, [from, to]) => done.split(from).join(to), part),
    );
  }

  private token(name: string, wanted?: Escaping): string {
    const { key, value, escaping } = this.lookUp(name, wanted);
    return getOrCreate(this.tokens, key, () => {
      if (!value) return (this.added.get(name) as () => string)();
      if (escaping || 'of' in value) return this.local(name, escaping);
      return value.kind === 'input' ? this.input(name) : this.resolve(this.cloud.supply(name, value));
    });
  }

  private input(name: string): string {
    const input = this.options.settings.reusable && inputBehind(name);
    if (!input) return this.options.input(name);
    const declared = inputVariable(input);
    return this.host.addVariable(this.options.scope, declared.name, declared.variable);
  }

  private local(name: string, wanted?: Escaping): string {
    const { key, value, escaping } = this.lookUp(name, wanted);
    return getOrCreate(this.locals, key, () => {
      const expression = escaping ? this.escaped(name, escaping) : value && this.derivation(value);
      return this.addLocal(key, expression === undefined ? this.token(name) : `\${${expression}}`);
    });
  }

  private addLocal(key: string, value: string): string {
    const { scope } = this.options;
    return this.host.addLocal(scope.node.tryFindChild(VALUES) ?? new Construct(scope, VALUES), this.idOf(key), value);
  }

  /**
   * What a placeholder stands for, and the key under which its string is cached. Only the app's tokens are escaped: the
   * other values are ids, digits and names that have been checked.
   */
  private lookUp(name: string, wanted?: Escaping): { key: string; value?: DeferredValue; escaping?: Escaping } {
    if (this.added.has(name)) return { key: name };
    const value = this.options.deferred.get(name);
    const escaping = (value.kind === 'input' && !inputBehind(name)) || value.kind === 'field' ? wanted : undefined;
    return { key: escaping ? `${name}|${escaping.name}` : name, value, escaping };
  }

  private reference(name: string, escaping?: Escaping): string {
    this.local(name, escaping);
    return `local.${this.idOf(this.lookUp(name, escaping).key)}`;
  }

  private term(text: string): string {
    return `"${mapPlaceholders(text, (name, filter) => `\${${this.reference(name, filter && CEL)}}`, escapeQuoted)}"`;
  }

  private escaped(name: string, { pairs }: Escaping): string {
    return pairs.reduce(
      (inner, [from, to]) => `replace(${inner}, ${quoted(from)}, ${quoted(to)})`,
      this.reference(name),
    );
  }

  private derivation(value: DeferredValue): string | undefined {
    if (!('of' in value)) return undefined;
    const of = this.term(value.of);
    switch (value.kind) {
      case 'hash':
        return `substr(sha256(${of}), 0, 8)`;
      case 'uuid':
        return `uuidv5("url", ${of})`;
      case 'field':
        return `split(${quoted(value.separator)}, ${of})[${value.index}]`;
    }
  }
}
