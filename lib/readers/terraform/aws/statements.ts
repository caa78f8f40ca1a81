// Reads a policy in which statements, or items of their lists, may be absent. Each becomes a certain or an uncertain
// statement.
import { type ReadPolicy, readPolicyDocument, readStatement } from '../../aws/policy-document';
import type { Instance } from '../configuration/instance';
import { Settings } from '../configuration/settings';
import { documentsOf, whyUnreadable } from '../documents';
import { both, type Possible, type Unknowns } from '../language/unknowns';
import { Fields, isList, isUnknown, type Value } from '../language/values';

type Plain = Record<string, unknown>;

/** One statement in its narrowest and its widest form. */
class Forms {
  public readonly narrow: Plain = {};
  public readonly wide: Plain = {};
  /** What the difference depends on. */
  public doubt?: string;
  /** The narrow form may cover nothing. */
  public isEmpty = false;

  public constructor(private readonly unknowns: Unknowns) {}

  public add(key: string, value: Value): void {
    if (!/^(Not)?(Action|Resource|Principal)$/.test(key)) this.narrow[key] = this.wide[key] = plain(value);
    else if (value instanceof Fields) {
      const lists = value.entries().map(([kind, held]) => [kind, this.lists(held)] as const);
      const [sure, all] = [0, 1].map((at) => Object.fromEntries(lists.map(([kind, two]) => [kind, two[at]])));
      this.set(
        key,
        sure,
        all,
        lists.every(([, [texts]]) => texts.length === 0),
      );
    } else {
      const [sure, all] = this.lists(value);
      this.set(key, sure, all, sure.length === 0);
    }
  }

  private set(key: string, sure: unknown, all: unknown, isEmpty: boolean): void {
    const isNegated = key.startsWith('Not');
    [this.narrow[key], this.wide[key]] = isNegated ? [all, sure] : [sure, all];
    this.isEmpty ||= isEmpty && !isNegated;
  }

  /** The texts that are there for sure, and all that may be. */
  private lists(value: Value): [unknown[], unknown[]] {
    if (isList(value) && value.some((item) => item instanceof Fields)) return [[plain(value)], [plain(value)]];
    const texts = new Settings(this.unknowns, () => value).list('');
    this.doubt = both(this.doubt, ...texts.map(({ onlyIf }) => onlyIf));
    return [texts.filter(({ onlyIf }) => onlyIf === undefined), texts].map((list) =>
      list.map((text) => text.value),
    ) as [string[], string[]];
  }
}

function plain(value: Value): unknown {
  if (isList(value)) return value.map(plain);
  if (!(value instanceof Fields)) return value;
  return Object.fromEntries(value.entries().flatMap(([key, item]) => (item === null ? [] : [[key, plain(item)]])));
}

function under(onlyIf: string | undefined, read: ReadPolicy): ReadPolicy {
  if (onlyIf === undefined) return read;
  return { ...read, statements: read.statements.map((one) => ({ ...one, onlyIf: both(onlyIf, one.onlyIf) })) };
}

function statementsOf(instance: Instance, { value, onlyIf }: Possible, version: unknown): ReadPolicy[] {
  const { unknowns } = instance.workspace.evaluation;
  if (isUnknown(value))
    return [
      { statements: [], unread: [{ reason: `has a statement that ${whyUnreadable(instance, value)}`, given: value }] },
    ];
  if (!(value instanceof Fields)) return [readStatement(plain(value), version)];
  const forms = new Forms(unknowns);
  for (const [key, held] of value.entries()) if (held !== null) forms.add(key, held);
  const effects = unknowns.choicesOf(value.get('Effect') ?? null);
  return effects.flatMap((effect) => {
    const read = (form: Plain, doubt?: string): ReadPolicy =>
      under(both(onlyIf, effect.onlyIf, doubt), readStatement({ ...form, Effect: effect.value }, version));
    if (forms.doubt === undefined) return [read(forms.wide)];
    return [...(forms.isEmpty ? [] : [{ ...read(forms.narrow), unread: [] }]), read(forms.wide, forms.doubt)];
  });
}

/** The policy in an argument of `block`, which is the instance's own settings or a block in them. */
export function policyIn(instance: Instance, block: Settings, name: string): ReadPolicy {
  const { evaluation } = instance.workspace;
  const { documents, isWhole } = documentsOf(instance, block, name);
  const parts = documents.flatMap((document): ReadPolicy[] => {
    const given = document.value('Statement');
    if (given === undefined) return [readPolicyDocument(block.text(name))];
    const isSingle = given instanceof Fields || (typeof given === 'string' && !isUnknown(given));
    const items: readonly Possible[] = isSingle ? [{ value: given }] : evaluation.unknowns.itemsOf(given);
    const doubt = document.onlyIf === block.onlyIf ? undefined : document.onlyIf;
    return items.flatMap((item) =>
      evaluation.unknowns
        .choicesOf(item.value)
        .filter(({ value }) => value !== null)
        .flatMap(({ value, onlyIf }) =>
          statementsOf(instance, { value, onlyIf: both(doubt, item.onlyIf, onlyIf) }, document.text('Version')),
        ),
    );
  });
  const hidden = isWhole ? [] : [{ reason: whyUnreadable(instance, block.text(name) ?? ''), given: block.text(name) }];
  return {
    statements: parts.flatMap((part) => part.statements),
    unread: [...hidden, ...parts.flatMap((part) => part.unread)],
  };
}
