import { getOrCreate } from '../../../model/basics/collections';
import { parseTemplate } from '../syntax/expressions';
import { HclSyntaxError } from '../syntax/scanner';
import { type Expression, type ForExpression, type NestedBlock, SPLAT_ITEM } from '../syntax/tree';
import { index, operate } from './access';
import { attempt, type Scope, within } from './context';
import { callFunction } from './functions';
import { both, type Item } from './unknowns';
import {
  fail,
  Fields,
  isKnown,
  isList,
  isUnknown,
  limited,
  ObjectValue,
  objectOf,
  toBoolean,
  toFields,
  toText,
  type Value,
} from './values';

/** One turn of a loop costs as much as this many steps. */
const ITEM_STEPS = 5;

export function evaluate(expression: Expression, scope: Scope): Value {
  if (expression.kind === 'literal') return expression.value;
  return scope.evaluation.step(() => compute(expression, scope));
}

function compute(expression: Exclude<Expression, { kind: 'literal' }>, scope: Scope): Value {
  const { evaluation } = scope;
  const { unknowns } = evaluation;
  const value = (inner: Expression): Value => evaluate(inner, scope);
  switch (expression.kind) {
    case 'deferred':
      return value(expression.parse());
    case 'name':
      return scope.lookUp(expression.name);
    case 'template':
      return expression.parts.reduce((text, part) => limited(text + toText(value(part))), '');
    case 'joined':
      return callFunction('join', ['', value(expression.of)], scope);
    case 'index':
      return index(evaluation, value(expression.of), value(expression.key));
    case 'list':
      return expression.items.map(value);
    case 'object':
      return new ObjectValue(expression.entries.map(([key, item]) => [toText(value(key)), value(item)]));
    case 'operation':
      return operation(expression.operator, expression.operands, scope);
    case 'conditional': {
      const test = value(expression.test);
      if (isKnown(test)) return value(toBoolean(test) ? expression.yes : expression.no);
      const options = [expression.yes, expression.no].flatMap((arm) =>
        attempt(
          () => [value(arm)],
          () => [],
        ),
      );
      if (options.length < 2) evaluation.risks++;
      return options.length === 0 ? fail('both results fail') : unknowns.oneOf(test, options);
    }
    case 'splat': {
      const of = value(expression.of);
      const each = (item: Value): Value => evaluate(expression.each, within(scope, new Map([[SPLAT_ITEM, item]])));
      if (!isUnknown(of)) return (isList(of) ? of : of === null ? [] : [of]).map(each);
      const items = unknowns.itemsOf(of).map((item) => ({ ...item, value: each(item.value) }));
      return collection(items, of, scope);
    }
    case 'for':
      return loop(expression, scope);
    case 'blocks':
      return blocks(expression.blocks, scope);
    case 'call': {
      if (expression.name === 'try') return firstThatWorks(expression.args, scope);
      if (expression.name === 'can') return works(expression.args, scope);
      const args = expression.args.map(value);
      const last = expression.spread ? args.pop() : [];
      if (!isList(last)) return unknowns.derive(`${expression.name}...`, [...args, last ?? null]);
      if (expression.name === 'templatefile') return templateFile(args, scope);
      return callFunction(expression.name, [...args, ...last], scope);
    }
  }
}

/** `a != null && a.b` is false where `a` is null, although its second half fails. */
function operation(operator: string, [first, ...rest]: readonly Expression[], scope: Scope): Value {
  const left = evaluate(first, scope);
  if ((operator === '&&' && left === false) || (operator === '||' && left === true)) return left;
  const operands = [left, ...rest.map((operand) => evaluate(operand, scope))];
  const result = operate(scope.evaluation, operator, operands);
  // In Terraform a list never equals a tuple such as `[]`, nor a map an object. Values here carry no such type, so two
  // collections with equal items may still differ.
  const isWrittenOut = [first, ...rest].every(({ kind }) => kind === 'list' || kind === 'object');
  const isEqual = result === (operator === '==') && (operator === '==' || operator === '!=');
  const isTyped = isEqual && typeof left === 'object' && left !== null && !isWrittenOut;
  return isTyped ? scope.evaluation.failed('a comparison of collections') : result;
}

/** A collection of which it is not known what items it holds. */
function collection(items: readonly Item[], deciding: Value, { evaluation }: Scope): Value {
  const operands = [deciding, items.map(({ key, value }) => [key, value])];
  return evaluation.unknowns.derive('items', operands, { items });
}

function loop({ keyName, valueName, key, value, filter, grouped, ...rest }: ForExpression, scope: Scope): Value {
  const { unknowns } = scope.evaluation;
  const source = evaluate(rest.collection, scope);
  if (!isUnknown(source) && !isList(source) && !(source instanceof Fields)) fail('"for" needs a collection');
  const deciding: Value[] = isUnknown(source) ? [source] : [];
  const items: Item[] = [];
  const all = unknowns.itemsOf(source);
  scope.evaluation.spend(all.length * ITEM_STEPS);
  for (const item of all) {
    const inner = within(
      scope,
      new Map([
        [keyName ?? '', item.key],
        [valueName, item.value],
      ]),
    );
    const kept = filter ? evaluate(filter, inner) : true;
    if (!isKnown(kept)) deciding.push(kept);
    else if (!toBoolean(kept)) continue;
    items.push({
      key: key
        ? toText(evaluate(key, inner))
        : deciding.length > 0
          ? unknowns.derive('position', [deciding.at(-1) ?? null, items.length])
          : items.length,
      value: evaluate(value, inner),
      onlyIf: both(item.onlyIf, isKnown(kept) ? undefined : unknowns.dependsOn(kept)),
    });
  }
  if (deciding.length > 0) {
    return collection(grouped ? items.map((item) => ({ ...item, value: [item.value] })) : items, deciding, scope);
  }
  if (!key) return items.map((item) => item.value);
  const groups = new Map<string, Value[]>();
  for (const item of items) getOrCreate(groups, item.key as string, () => []).push(item.value);
  if (!grouped && groups.size < items.length) fail('two items have one key');
  return new ObjectValue([...groups].map(([name, values]) => [name, grouped ? values : values[0]]));
}

function blocks(nested: readonly NestedBlock[], scope: Scope): Value {
  const { unknowns } = scope.evaluation;
  const deciding: Value[] = [];
  const made = nested.flatMap(({ body, place, repeat }) => {
    const make = (inner: Scope): Fields => {
      // One argument that fails leaves the others known.
      const argument = (name: string, expression: Expression): Value =>
        attempt(
          () => evaluate(expression, inner),
          () => scope.evaluation.failed(name),
        );
      return Object.assign(new ObjectValue([...body].map(([name, one]) => [name, argument(name, one)])), { place });
    };
    if (!repeat) return [{ value: make(scope) }];
    const source = evaluate(repeat.collection, scope);
    if (isUnknown(source)) deciding.push(source);
    return unknowns.itemsOf(source).map(({ key, value, onlyIf }) => ({
      value: make(within(scope, new Map([[repeat.iterator, objectOf({ key, value })]]))),
      onlyIf,
    }));
  });
  if (deciding.length === 0) return made.map(({ value }) => value);
  return collection(
    made.map((item, key) => ({ ...item, key })),
    deciding,
    scope,
  );
}

/** The value, and whether evaluating it may yet fail at deployment. Undefined if it fails for sure. */
function tried(expression: Expression, scope: Scope): { value: Value; risky: boolean } | undefined {
  const { evaluation } = scope;
  const { risks } = evaluation;
  const result = attempt(
    () => ({ value: evaluate(expression, scope), risky: evaluation.risks > risks }),
    () => undefined,
  );
  evaluation.risks = risks;
  return result;
}

function firstThatWorks(args: readonly Expression[], scope: Scope): Value {
  const options: Value[] = [];
  for (const arg of args) {
    const result = tried(arg, scope);
    if (result) options.push(result.value);
    if (result && !result.risky) break;
  }
  return options.length === 0 ? fail('no argument of "try" works') : scope.evaluation.unknowns.oneOf(options, options);
}

function works(args: readonly Expression[], scope: Scope): Value {
  const result = tried(args[0] ?? fail('"can" needs an argument'), scope);
  return result?.risky ? scope.evaluation.unknowns.derive('can', [result.value]) : result !== undefined;
}

function templateFile(args: readonly Value[], scope: Scope): Value {
  const text = isKnown(args[0] ?? null) ? scope.readFile(toText(args[0])) : undefined;
  const unknown = (): Value => scope.evaluation.unknowns.derive('templatefile', args);
  if (text === undefined || isUnknown(args[1])) return unknown();
  const variables = toFields(args[1]);
  const lookUp = (name: string): Value =>
    variables.get(name) === undefined ? fail('no such name') : (variables.get(name) as Value);
  try {
    scope.evaluation.spend(text.length >> 4);
    return evaluate(parseTemplate(text), { ...within(scope, new Map()), lookUp });
  } catch (error) {
    if (error instanceof HclSyntaxError) return unknown();
    throw error;
  }
}
