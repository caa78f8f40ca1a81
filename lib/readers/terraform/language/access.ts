// Attributes, items and operators, on values that may be only partly known.
import { isDeferred } from '../../../model/plan/deferred';
import { attempt, type Evaluation } from './context';
import { isGenerated } from './unknowns';
import {
  fail,
  Fields,
  fingerprint,
  isKnown,
  isList,
  isUnknown,
  toBoolean,
  toNumber,
  toText,
  type Value,
} from './values';

/** `of[key]`, or `of.key`. */
export function index(evaluation: Evaluation, of: Value, key: Value): Value {
  const { unknowns } = evaluation;
  if (isUnknown(of)) {
    evaluation.risks++;
    const { choices, items } = unknowns.about(of);
    const found = choices?.flatMap(({ value }) =>
      attempt(
        () => [index(evaluation, value, key)],
        () => [],
      ),
    );
    if (found?.length) return unknowns.oneOf(of, found);
    // The instances of a resource keep their keys, whichever of them exist.
    const instances = items?.filter(({ value }) => value instanceof Fields && value.identity !== undefined) ?? [];
    const fitting = instances.filter((item) => equals(evaluation, item.key, key) !== false);
    if (instances.length !== items?.length || fitting.length === 0) return unknowns.member(of, key);
    return unknowns.oneOf(
      [of, key],
      fitting.map(({ value }) => value),
    );
  }
  if (typeof of !== 'object' || of === null) return fail('this value has no attributes');
  const keys =
    of instanceof Fields && of.identity === undefined && typeof key === 'string' && of.get(key) === undefined;
  if ((typeof key === 'string' && isDeferred(key)) || (keys && of.keys().some(isDeferred))) {
    const same = of instanceof Fields && of.identity === undefined ? of.get(toText(key)) : undefined;
    if (same !== undefined) return same;
    evaluation.risks++;
    const all = unknowns.itemsOf(of).map(({ value }) => value);
    return all.length === 0 ? fail('the collection is empty') : unknowns.oneOf([key, of], all);
  }
  const found = isList(of) ? of[toNumber(key)] : of.get(toText(key));
  return found === undefined ? fail('there is no such attribute or item') : found;
}

/** Whether two values are equal. Undefined if that depends on their placeholders. */
export function equals(evaluation: Evaluation, a: Value, b: Value): boolean | undefined {
  if (fingerprint(a) === fingerprint(b)) return true;
  if (isKnown(a) && isKnown(b)) return false;
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    const { choices } = evaluation.unknowns.about(one);
    if (choices?.every(({ value }) => equals(evaluation, value, other) === false)) return false;
    if (isGenerated(one) && (other === null || other === '')) return false;
    if (isUnknown(one) || isUnknown(other)) continue;
    if (typeof one !== typeof other || other === null) return false;
    if (isList(one) && isList(other) && one.length !== other.length) return false;
    if (typeof one !== 'string' || typeof other !== 'string' || isDeferred(other)) continue;
    if (!other.startsWith(one.slice(0, one.indexOf('⟦'))) || !other.endsWith(one.slice(one.lastIndexOf('⟧') + 1)))
      return false;
    if (other.length < one.replace(/⟦[^⟧]*⟧/g, '').length) return false;
  }
  return undefined;
}

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => Value>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0 ? fail('division by zero') : a / b),
  '%': (a, b) => (b === 0 ? a : a % b),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function operate(evaluation: Evaluation, operator: string, operands: readonly Value[]): Value {
  const [a, b] = operands;
  const unknown = (): Value => evaluation.unknowns.derive('operation', [...operands, operator]);
  if (operator === '==' || operator === '!=') {
    const equal = equals(evaluation, a, b);
    return equal === undefined ? unknown() : equal === (operator === '==');
  }
  if (operator === '&&' || operator === '||') {
    const deciding = operator === '||';
    if (operands.some((operand) => isKnown(operand) && toBoolean(operand) === deciding)) return deciding;
    return operands.every(isKnown) ? !deciding : unknown();
  }
  if (!operands.every(isKnown)) return unknown();
  return operator === '!' ? !toBoolean(a) : ARITHMETIC[operator](toNumber(a), toNumber(b));
}
