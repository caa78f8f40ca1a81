// What Azure takes as the condition of a role assignment. Source: "Azure role assignment condition format and syntax".
import { FRAMEWORK_TOKEN, isDeferred, mapPlaceholders, placeholder } from '../plan/deferred';
import { quote, type Problem } from '../basics/diagnostics';
import { suggest } from '../basics/suggest';
import { parseCondition, type Expression, type Operand } from './azure-syntax';
import { isCalendarTime } from './times';

const UNKNOWN = placeholder('value');

const ORDERS = ['Equals', 'NotEquals', 'GreaterThan', 'GreaterThanEquals', 'LessThan', 'LessThanEquals'];
const TEXT_TESTS = ['Equals', 'StartsWith', 'Like'].flatMap((test) => [test, `Not${test}`]);
const OPERATORS = [
  ...TEXT_TESTS.flatMap((test) => [`String${test}`, `String${test}IgnoreCase`]),
  ...ORDERS.flatMap((test) => [`Numeric${test}`, `DateTime${test}`]),
  ...['BoolEquals', 'BoolNotEquals', 'GuidEquals', 'GuidNotEquals'],
];
const CROSS_PRODUCT = /^for(any|all)of(any|all)values:/;

/** What the values of each family of operators must be, in words and as a test. */
const FAMILIES: readonly (readonly [start: string, wanted: string, fits: (text: string) => boolean])[] = [
  ['bool', 'true or false', (text): boolean => /^(true|false)$/i.test(text)],
  ['numeric', 'a whole number', (text): boolean => /^-?\d+$/.test(text)],
  ['guid', 'a GUID', (text): boolean => /^[0-9a-f]{32}$/i.test(text.replaceAll('-', ''))],
  [
    'datetime',
    "a time such as '2026-01-31T09:00:00.0Z'",
    (text): boolean => /^\d{4}-\d\d-\d\dT/.test(text) && isCalendarTime(text),
  ],
];

type Fault = readonly [why: string, fix: string];

function attributeFault(operand: Operand): Fault | undefined {
  if (!('attribute' in operand) || /^@(environment|principal|request|resource)\[./.test(operand.attribute))
    return undefined;
  return [
    `reads ${quote(operand.attribute)}, which is not an attribute`,
    'Use @Resource, @Request, @Principal or @Environment.',
  ];
}

function comparisonFault(operator: string, operands: readonly Operand[]): Fault | undefined {
  const base = operator.replace(CROSS_PRODUCT, '');
  const known = OPERATORS.find((one) => one.toLowerCase() === base);
  if (!known) return [`has the operator ${quote(base)}, which does not exist`, suggest(base, OPERATORS)];
  const lists = operands.map((operand) => ('values' in operand ? operand.values : []));
  if (base === operator && lists.some((values) => values.length > 1)) {
    return [
      `gives several values to ${known}, which takes one`,
      `Write ForAnyOfAnyValues:${known}, or use another cross-product operator.`,
    ];
  }
  const family = FAMILIES.find(([start]) => base.startsWith(start));
  const misfit = family && lists.flat().find((value) => !isDeferred(value) && !family[2](value));
  return misfit === undefined ? undefined : [`gives ${known} the value ${quote(misfit)}`, `Give ${family?.[1]}.`];
}

function faultIn(expression: Expression): Fault | undefined {
  if ('parts' in expression) return expression.parts.map(faultIn).find(Boolean);
  if (expression.kind === 'not') return faultIn(expression.part);
  if (expression.kind !== 'compare') return attributeFault(expression.operand);
  const { left, operator, right } = expression;
  return attributeFault(left) ?? attributeFault(right) ?? comparisonFault(operator, [left, right]);
}

/** Why Azure would refuse a condition. */
export function azureConditionProblem(condition: string): Problem | undefined {
  const text = mapPlaceholders(condition.replace(FRAMEWORK_TOKEN, UNKNOWN), () => UNKNOWN);
  const expression = parseCondition(text);
  // Outside a string, a value that is known only at deployment may be any part of the condition.
  if (!expression && isDeferred(text.replace(/'[^']*'/g, ''))) return undefined;
  const fault = expression
    ? faultIn(expression)
    : [
        "is not in Azure's condition language",
        "Write tests such as @Resource[NAME] StringEquals 'text', with single quotes, and with parentheses wherever AND and OR are mixed.",
      ];
  return (
    fault && { code: 'invalid-condition', message: `the condition ${quote(condition)} ${fault[0]}`, fix: fault[1] }
  );
}
