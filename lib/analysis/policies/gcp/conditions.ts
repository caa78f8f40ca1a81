import { isDeferred } from '../../../model/plan/deferred';
import type { Facts, Request } from '../clause';
import { match } from '../../matching/match';
import type { DistinctNames } from '../../matching/distinct-names';
import { ANY_RUN, resourceSymbols, SLASH, symbolsOf, type Symbols } from '../../matching/symbols';
import { and, every, not, or, reword, some, type Truth } from '../../matching/truth';
import { attributesOf } from './attributes';
import {
  childrenOf,
  evaluatorOf,
  parseCel,
  pathOf,
  stringOf,
  type CelNode,
} from '../../../model/conditions/cel-syntax';

/**
 * Whether an expression evaluates to `outcome`. If it needs an attribute that the resource lacks, it does for neither.
 */
type Test = (outcome: boolean, request: Request, facts: Facts) => Truth;

export interface Condition {
  /** The index keys of the names for which it can hold. Absent if it can hold for any. */
  readonly keys?: readonly Symbols[];
  holds(request: Request, facts: Facts): Truth;
}

const NAME = 'resource.name';
const NAME_TEST = /^\s*resource\.name(?:\.(startsWith)\(\s*(['"])([^'"\\\n]*)\2\s*\)|\s*==\s*(['"])([^'"\\\n]*)\4)\s*$/;

/** The functions of IAM's CEL that can be evaluated here. Tags are not known, and IAM has no macros. */
const FUNCTIONS =
  /^(startsWith|endsWith|size|extract|hasOnly|getAttribute|timestamp|duration|int|string|get(Date|DayOf(Month|Week|Year)|FullYear|Hours|Milliseconds|Minutes|Month|Seconds))$/;

function patternOf(method: string, text: string): Symbols {
  const [before, after] = [method === 'endsWith', method === 'startsWith'];
  return [...(before ? [ANY_RUN] : []), ...symbolsOf(text), ...(after ? [ANY_RUN] : [])];
}

/** Reads the conditions of bindings. Tests of `resource.name` are decided even where the name is partly unknown. */
export class ConditionReader {
  public constructor(private readonly distinctNames: DistinctNames) {}

  public read(expression: string): Condition {
    const words = `the condition ${expression}`;
    const choices = expression.split('||').map((choice) => NAME_TEST.exec(choice));
    if (choices.every((choice) => choice !== null)) {
      const tests = choices.map(([, method = '==', , start, , whole]) => [method, start ?? whole] as const);
      const test = this.nameTest(tests, words);
      return {
        keys: tests.map(([method, text]) => [...patternOf(method, text), SLASH]),
        holds: (request, facts) => test(true, request, facts),
      };
    }
    const node = parseCel(expression);
    const test = node ? this.testOf(node, words) : (): Truth => [words];
    return { holds: (request, facts) => test(true, request, facts) };
  }

  private testOf(node: CelNode, words: string): Test {
    if (node.op === '!_') return negated(this.testOf(node.args, words));
    if (node.op === '&&' || node.op === '||') {
      const sides = node.args.map((side) => this.testOf(side, words));
      return (outcome, ...asked) =>
        (outcome === (node.op === '&&') ? every : some)(sides, (side) => side(outcome, ...asked));
    }
    if (node.op === '?:') {
      const [test, then, otherwise] = node.args.map((part) => this.testOf(part, words));
      return (outcome, ...asked) =>
        or(
          and(test(true, ...asked), then(outcome, ...asked)),
          and(test(false, ...asked), otherwise(outcome, ...asked)),
        );
    }
    const tests = nameTestsOf(node);
    if (!tests) return evaluated(node, words);
    return node.op === '!=' ? negated(this.nameTest(tests, words)) : this.nameTest(tests, words);
  }

  /** Whether the name passes any of the tests, each a method and its text. */
  private nameTest(tests: readonly (readonly [string, string])[], words: string): Test {
    const patterns = tests.map(([method, text]) => ({ text, symbols: patternOf(method, text) }));
    return (outcome, request) => {
      const { name } = attributesOf(request);
      if (name === undefined) return false;
      const given = name === request.target.text ? request.target.key.slice(0, -1) : resourceSymbols(name);
      const passes = some(patterns, ({ text, symbols }) =>
        this.distinctNames.ruleOut(match(symbols, given), text, name),
      );
      return reword(outcome ? passes : not(passes), (open) => `${open}, in ${words}`);
    };
  }
}

function negated(test: Test): Test {
  return (outcome, request, facts) => test(!outcome, request, facts);
}

/** The comparisons of `resource.name` with literal texts that a node stands for, if that is all it does. */
function nameTestsOf(node: CelNode): (readonly [string, string])[] | undefined {
  const on = (subject: CelNode, method: string, operands: CelNode[]): (readonly [string, string])[] | undefined => {
    const texts = operands.map(stringOf);
    return pathOf(subject) === NAME && texts.every((text) => text !== undefined)
      ? texts.map((text) => [method, text])
      : undefined;
  };
  if (node.op === 'rcall' && /^(startsWith|endsWith)$/.test(node.args[0]))
    return on(node.args[1], node.args[0], node.args[2]);
  if (node.op === '==' || node.op === '!=')
    return on(node.args[0], '==', [node.args[1]]) ?? on(node.args[1], '==', [node.args[0]]);
  return node.op === 'in' && node.args[1].op === 'list' ? on(node.args[0], '==', node.args[1].args) : undefined;
}

/** Leaves a comparison to the CEL library, if everything in it is known. */
function evaluated(node: CelNode, words: string): Test {
  const open = [words];
  const [paths, apiNames] = [new Set<string>(), new Set<string>()];
  const isReadable = (one: CelNode): boolean => {
    const path = pathOf(one);
    if (path !== undefined) return !!paths.add(path) && path.includes('.');
    if (one.op === 'rcall' && one.args[0] === 'getAttribute') {
      const [name, ...rest] = one.args[2];
      return pathOf(one.args[1]) === 'api' && !!apiNames.add(stringOf(name) ?? '') && rest.every(isReadable);
    }
    if ((one.op === 'call' || one.op === 'rcall') && !FUNCTIONS.test(one.args[0])) return false;
    return !isDeferred(stringOf(one) ?? '') && childrenOf(one).every(isReadable);
  };
  if (!isReadable(node)) return () => open;
  const evaluate = evaluatorOf(node);

  return (outcome, request, facts) => {
    const values = [...paths].map((path) => [path, valueOf(path, request, facts)] as const);
    if (values.some(([, value]) => value === null)) return false;
    const api = new Map([...apiNames].map((name) => [name, facts(name.toLowerCase())]));
    if (values.some(([, value]) => value === undefined) || [...api.values()].includes(undefined)) return open;
    const variables = new Map<string, unknown>([['api', api]]);
    for (const [path, value] of values) place(variables, path.split('.'), value);
    const result = evaluate(Object.fromEntries(variables));
    return result === undefined ? open : result === outcome;
  };
}

function place(holder: Map<string, unknown>, [key, ...rest]: string[], value: unknown): void {
  if (rest.length > 0 && !(holder.get(key) instanceof Map)) holder.set(key, new Map());
  if (rest.length > 0) place(holder.get(key) as Map<string, unknown>, rest, value);
  else holder.set(key, value);
}

/** The value of an attribute: null if the request has none, and undefined if it is not known. */
function valueOf(path: string, request: Request, facts: Facts): unknown {
  const { name, type } = attributesOf(request);
  if (path === NAME) return name === undefined ? null : isDeferred(name) || name.endsWith('*') ? undefined : name;
  if (type && path === 'resource.type') return type;
  if (type && path === 'resource.service') return type.split('/')[0];
  const given = facts(path.toLowerCase());
  if (!given || path === 'request.auth.access_levels') return given;
  if (path === 'request.time') return new Date(given[0]);
  return path === 'destination.port' && /^\d+$/.test(given[0]) ? BigInt(given[0]) : given[0];
}
