import { isDeferred } from '../../../model/plan/deferred';
import { coversAction } from '../../matching/actions';
import type { Facts, Request } from '../clause';
import { match } from '../../matching/match';
import { ANY_RUN, CHILD, resourceSymbols, symbolsOf, type Symbols } from '../../matching/symbols';
import { every, not, reword, some, type Truth } from '../../matching/truth';
import { parseCondition, type Expression, type Operand } from '../../../model/conditions/azure-syntax';

const ACCOUNTS = '@resource[microsoft.storage/storageaccounts';
const BLOB_PATH = `${ACCOUNTS}/blobservices/containers/blobs:path]`;

/** The attributes that an ARM id shows. */
const IN_ID = new Map([
  [`${ACCOUNTS}:name]`, /\/storageAccounts\/([^/]+)/i],
  [`${ACCOUNTS}/blobservices/containers:name]`, /\/blobServices\/default\/containers\/([^/]+)/i],
  [BLOB_PATH, /\/blobServices\/default\/containers\/[^/]+\/blobs\/(.+)/is],
  [`${ACCOUNTS}/queueservices/queues:name]`, /\/queueServices\/default\/queues\/([^/]+)/i],
]);

const OPERATOR =
  /^(?:for(any|all)of(any|all)values:)?(string|bool|guid|numeric|datetime)(not)?(equals|startswith|like|(?:less|greater)than(?:equals)?)(ignorecase)?$/;

/** The condition cannot be decided, for no reason more specific than itself. */
const OPEN = [''];

/** An attribute of the resource, where its id shows it. */
export function attributeIn(key: string, { target: { text } }: Request): readonly string[] | null | undefined {
  const shape = IN_ID.get(key);
  const found = shape?.exec(text)?.[1];
  // An id that is a token may hold the account's name.
  return found !== undefined
    ? [found]
    : shape && !(text.startsWith('⟦') && key === `${ACCOUNTS}:name]`)
      ? null
      : undefined;
}

/** Reads a condition once, to be tested many times. One that cannot be read is never decided. */
export function readCondition(condition: string): (request: Request, facts: Facts) => Truth {
  const expression = parseCondition(condition);
  const words = `the condition ${condition.replace(/\s+/g, ' ').trim()}`;
  return (request, facts) =>
    reword(expression ? evaluate(expression, request, facts) : OPEN, (open) => (open ? `${open}, in ${words}` : words));
}

function evaluate(expression: Expression, request: Request, facts: Facts): Truth {
  const valuesOf = (operand: Operand): readonly string[] | null | undefined =>
    'values' in operand ? operand.values : facts(operand.attribute);
  switch (expression.kind) {
    case 'and':
    case 'or':
      return (expression.kind === 'and' ? every : some)(expression.parts, (part) => evaluate(part, request, facts));
    case 'not':
      return not(evaluate(expression.part, request, facts));
    case 'exists': {
      const values = valuesOf(expression.operand);
      return values === undefined ? OPEN : values !== null;
    }
    case 'actionmatches':
      return some(valuesOf(expression.operand) ?? [], (one) =>
        isDeferred(one) ? OPEN : coversAction('azure', one, request.operation.action),
      );
    case 'suboperationmatches':
      return some(valuesOf(expression.operand) ?? [], (one) => isSubOperation(one.toLowerCase(), request, facts));
    case 'compare': {
      const [left, right] = [valuesOf(expression.left), valuesOf(expression.right)];
      // A comparison with an attribute that the request lacks is false, whether it is negated or not.
      if (left === null || right === null) return false;
      const isPath = 'attribute' in expression.left && expression.left.attribute === BLOB_PATH;
      return left && right ? compare(expression.operator, left, right, isPath) : OPEN;
    }
  }
}

/**
 * `Blob.List` is a blob `read` that is checked on the container. Other suboperations are known only from `--context`.
 */
function isSubOperation(name: string, { operation, target }: Request, facts: Facts): Truth {
  const given = facts('suboperation');
  if (given !== undefined) return given?.[0]?.toLowerCase() === name;
  const lists = /\/blobs\/read$/i.test(operation.action) && !target.text.includes('/blobs/');
  return lists || name === 'blob.list' ? lists && name === 'blob.list' : OPEN;
}

function compare(operator: string, left: readonly string[], right: readonly string[], isPath: boolean): Truth {
  const [, ofLeft, ofRight, type, negated, test, fold] = OPERATOR.exec(operator) ?? [];
  if (!type || (!ofLeft && left.length * right.length !== 1)) return OPEN;
  const holds = (actual: string, wanted: string): Truth => {
    if (type !== 'string') return isDeferred(actual + wanted) ? OPEN : compareValues(type, test, actual, wanted);
    const ignoreCase = !!fold;
    const text = isPath && actual === '*' ? [CHILD] : (isPath ? resourceSymbols : symbolsOf)(actual, { ignoreCase });
    return /^(equals|startswith|like)$/.test(test) ? match(patternOf(test, wanted, ignoreCase), text) : OPEN;
  };
  return (ofLeft === 'all' ? every : some)(left, (actual) =>
    (ofRight === 'all' ? every : some)(right, (wanted) =>
      negated ? not(holds(actual, wanted)) : holds(actual, wanted),
    ),
  );
}

function patternOf(test: string, text: string, ignoreCase: boolean): Symbols {
  if (test !== 'like') return [...symbolsOf(text, { ignoreCase }), ...(test === 'startswith' ? [ANY_RUN] : [])];
  // A backslash makes the wildcard after it a character, and those land at the odd positions.
  return text.split(/\\([*?])/).flatMap((piece, at) => symbolsOf(piece, { ignoreCase, wildcards: at % 2 === 0 }));
}

function compareValues(type: string, test: string, actual: string, wanted: string): Truth {
  if (type === 'bool' || type === 'guid') {
    const [a, b] = [actual, wanted].map((text) => text.toLowerCase().replaceAll('-', ''));
    return test === 'equals' ? a === b : OPEN;
  }
  const [a, b] = [actual, wanted].map((text) => (type === 'numeric' ? Number(text) : Date.parse(text)));
  if (Number.isNaN(a + b) || test === 'like' || test === 'startswith') return OPEN;
  return a === b ? test.endsWith('equals') : test.startsWith(a < b ? 'less' : 'greater');
}
