import { baseOperator } from '../../../model/clouds/aws-operators';
import { asList } from '../../../model/basics/collections';
import { isDeferred } from '../../../model/plan/deferred';
import type { AwsCondition } from '../../../model/clouds/documents';
import type { Facts } from '../clause';
import { match } from '../../matching/match';
import { symbolsOf, type Reading } from '../../matching/symbols';
import { every, not, reword, some, type Truth } from '../../matching/truth';
import { arnOf, inOnePartition, matchArn, resolve } from './patterns';
import { libraries } from '../../../model/on-demand';

/** Compares one value of the request with one of the policy. Undefined if the two cannot be compared. */
type Comparison = (actual: string, wanted: string, facts: Facts) => Truth | undefined;

function texts(reading: Reading, asArns = false): Comparison {
  return (actual, wanted, facts) => {
    if (actual === wanted && !wanted.includes('${')) return true;
    const pattern = resolve(wanted, facts, reading);
    const text = symbolsOf(inOnePartition(actual), { ignoreCase: reading.ignoreCase });
    return pattern !== undefined && (asArns ? matchArn(arnOf(pattern), arnOf(text)) : match(pattern, text));
  };
}

/** For operators, such as those on numbers, that cannot compare a value which is only partly known. */
function whole(compare: (actual: string, wanted: string) => boolean | undefined): Comparison {
  return (actual, wanted) =>
    isDeferred(actual + wanted) || wanted.includes('${') ? ['a value that is not known yet'] : compare(actual, wanted);
}

const ORDERS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  Equals: (a, b) => a === b,
  LessThan: (a, b) => a < b,
  LessThanEquals: (a, b) => a <= b,
  GreaterThan: (a, b) => a > b,
  GreaterThanEquals: (a, b) => a >= b,
};

function ordered(kind: string, read: (text: string) => number): [string, Comparison][] {
  return Object.entries(ORDERS).map(([name, holds]) => [
    kind + name,
    whole((actual, wanted) =>
      Number.isNaN(read(actual) + read(wanted)) ? undefined : holds(read(actual), read(wanted)),
    ),
  ]);
}

/** Seconds since 1970, or ISO 8601, in which a time without a zone is UTC. */
function instant(text: string): number {
  if (/^\d+$/.test(text)) return Number(text) * 1000;
  return /^\d{4}-\d\d/.test(text) ? Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text) : NaN;
}

function inNetwork(address: string, range: string): boolean | undefined {
  const { BlockList, isIP } = libraries.net();
  const [network, bits] = range.split('/');
  const version = isIP(network);
  const most = version === 4 ? 32 : 128;
  if (!version || !isIP(address) || !/^\d+$/.test(bits ?? '0') || Number(bits) > most) return undefined;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits ?? most), family);
  return isIP(address) === version && list.check(address, family);
}

/** The comparison of each operator. A negated operator uses that of its positive form. */
const COMPARISONS = new Map<string, Comparison>([
  ['StringEquals', texts({})],
  ['StringEqualsIgnoreCase', texts({ ignoreCase: true })],
  ['StringLike', texts({ wildcards: true })],
  ['ArnEquals', texts({ wildcards: true }, true)],
  ['ArnLike', texts({ wildcards: true }, true)],
  ['Bool', texts({ ignoreCase: true })],
  ['BinaryEquals', whole((actual, wanted) => actual === wanted)],
  ['IpAddress', whole(inNetwork)],
  ...ordered('Numeric', (text) => (/^[+-]?\d+(\.\d+)?$/.test(text) ? Number(text) : NaN)),
  ...ordered('Date', instant),
]);

function testOf(operator: string, key: string, held: AwsCondition[string][string]): (facts: Facts) => Truth {
  const base = baseOperator(operator);
  const negated = base.includes('Not');
  const compare = COMPARISONS.get(base.replace('Not', ''));
  const [forAll, forAny] = [operator.startsWith('ForAllValues:'), operator.startsWith('ForAnyValue:')];
  const whenAbsent = operator.endsWith('IfExists') || forAll || (negated && !forAny);
  const wanted = asList(held).map(String);
  const name = key.toLowerCase();
  const words = `the condition ${JSON.stringify({ [operator]: { [key]: held } })}`;
  const open = [words];

  return (facts) => {
    const actual = facts(name);
    if (actual === undefined) return open;
    const absent = actual === null || actual.length === 0;
    if (base === 'Null') return some(wanted, (one) => (isDeferred(one) ? open : one.toLowerCase() === String(absent)));
    if (absent) return whenAbsent;
    if (!compare) return open;
    const passes = (value: string): Truth => {
      const matched = some(wanted, (one) => compare(value, one, facts) ?? ['values that cannot be compared']);
      return reword(negated ? not(matched) : matched, (part) => `${part}, in ${words}`);
    };
    if (forAll) return every(actual, passes);
    // IAM does not say what an operator for one value does with several.
    return forAny || actual.length === 1 ? some(actual, passes) : open;
  };
}

/** Reads a statement's `Condition` once, to be tested many times. */
export function readCondition(condition: AwsCondition = {}): (facts: Facts) => Truth {
  const tests = Object.entries(condition).flatMap(([operator, keys]) =>
    Object.entries(keys).map(([key, held]) => testOf(operator, key, held)),
  );
  return tests.length === 0 ? (): boolean => true : (facts): Truth => every(tests, (test) => test(facts));
}
