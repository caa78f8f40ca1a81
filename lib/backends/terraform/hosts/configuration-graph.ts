import { asList, getOrCreate, isRecord } from '../../../model/basics/collections';

type ByName = Record<string, unknown>;

/** A Terraform configuration in JSON. */
export interface Configuration {
  readonly resource?: Record<string, ByName>;
  readonly data?: Record<string, ByName>;
  readonly ephemeral?: Record<string, ByName>;
  readonly locals?: ByName;
  readonly module?: ByName;
  readonly provider?: ByName;
}

/**
 * Anything that may be an address. Text that only looks like one can make us leave out a dependency, but never add a
 * cycle.
 */
const ADDRESS = /(?<![\w-])(?=((?:data\.|ephemeral\.)?[A-Za-z_][\w-]*\.[A-Za-z_][\w-]*))/g;

/** All the strings in a value, keys included, on a line each. cdktf's notes are left out. */
function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(textOf).join('\n');
  if (!isRecord(value)) return '';
  return Object.entries(value)
    .map(([key, held]) => (key === '//' ? '' : `${key}\n${textOf(held)}`))
    .join('\n');
}

/** The order in which Terraform will create the parts of a configuration. */
export class ConfigurationGraph {
  /** The arguments of each resource, by address. */
  public readonly resources = new Map<string, unknown>();
  private readonly bodies = new Map<string, unknown>();
  private readonly edges = new Map<string, Set<string>>();

  public constructor({ resource, data, ephemeral, locals, module, provider }: Configuration) {
    const add = (prefix: string, named: ByName = {}): void =>
      Object.entries(named).forEach(([name, body]) => this.bodies.set(`${prefix}.${name}`, body));
    for (const [type, named] of Object.entries(resource ?? {})) add(type, named);
    for (const [address, body] of this.bodies) this.resources.set(address, body);
    for (const [type, named] of Object.entries(data ?? {})) add(`data.${type}`, named);
    for (const [type, named] of Object.entries(ephemeral ?? {})) add(`ephemeral.${type}`, named);
    add('local', locals);
    add('module', module);
    for (const [name, blocks] of Object.entries(provider ?? {})) {
      for (const block of asList(blocks).filter(isRecord)) {
        this.bodies.set(`provider.${[name, ...asList(block.alias as string | undefined)].join('.')}`, block);
      }
    }
  }

  /** The text of `value`, and of the locals and data sources that it reads through any chain. */
  public textBehind(value: unknown): string {
    const texts = [textOf(value)];
    const seen = new Set<string>();
    for (const text of texts) {
      for (const address of this.addressesIn(text)) {
        if (seen.has(address) || !/^(local|data)\./.test(address)) continue;
        seen.add(address);
        texts.push(textOf(this.bodies.get(address)));
      }
    }
    return texts.join('\n');
  }

  public addressesIn(text: string): string[] {
    return [...text.matchAll(ADDRESS)].map((match) => match[1]).filter((address) => this.bodies.has(address));
  }

  /** Whether `from` is `to`, or is created after it through any chain. */
  public waitsFor(from: string, to: string): boolean {
    const reached = new Set([from]);
    for (const address of reached) {
      if (address === to) return true;
      for (const next of this.direct(address)) reached.add(next);
    }
    return false;
  }

  public addWait(from: string, to: string): void {
    this.direct(from).add(to);
  }

  private direct(address: string): Set<string> {
    return getOrCreate(this.edges, address, () => {
      const body = this.bodies.get(address);
      return new Set([...this.addressesIn(textOf(body)), ...this.providersOf(address, body)]);
    });
  }

  /** A provider is configured before its resources are made. A module may use any. */
  private providersOf(address: string, body: unknown): string[] {
    if (/^(local|provider)\./.test(address)) return [];
    if (address.startsWith('module.')) return [...this.bodies.keys()].filter((key) => key.startsWith('provider.'));
    const chosen = isRecord(body) && typeof body.provider === 'string' ? body.provider : undefined;
    return [`provider.${chosen ?? address.replace(/^(data|ephemeral)\./, '').split(/[_.]/)[0]}`];
  }
}
