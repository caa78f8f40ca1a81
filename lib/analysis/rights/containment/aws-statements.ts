// The parts of IAM's statements as formulas.
import { isDeferred } from '../../../model/plan/deferred';
import type { AwsPolicyStatement } from '../../../model/deployment/contents';
import { inOnePartition } from '../../policies/aws/patterns';
import { accountOf, isRoot, principalsOf } from '../../policies/aws/principals';
import { ACTION, allOf, ALWAYS, anyOf, mapTests, NEVER, not, PRINCIPAL, RESOURCE, test, type Formula } from './formula';
import { matchesText } from './texts';

const lists = new WeakMap<readonly string[], ReturnType<typeof test>>();

function listed(patterns: readonly string[], action?: string): Formula {
  if (patterns.includes('*')) return ALWAYS;
  if (!lists.has(patterns)) {
    lists.set(
      patterns,
      test(
        ACTION,
        'like',
        patterns.flatMap((one) => (isDeferred(one) ? [] : one.toLowerCase())),
      ),
    );
  }
  const known = lists.get(patterns)!;
  const open = patterns.filter(isDeferred).map((one) => test(`which action ${one} is`));
  if (known.values.length === 0) return anyOf(open);
  return anyOf([action === undefined ? known : matchesText(known, action.toLowerCase()) ? ALWAYS : NEVER, ...open]);
}

/** Whether the request's action is in `actions` and not in `except`. Given `action`, it is ALWAYS or NEVER. */
export function actionIn(actions: readonly string[], except: readonly string[] = [], action?: string): Formula {
  return allOf([listed(actions, action), not(listed(except, action))]);
}

export function resourceIn(patterns: readonly string[], except: readonly string[] = []): Formula {
  const any = (some: readonly string[]): Formula =>
    some.includes('*') ? ALWAYS : some.length === 0 ? NEVER : test(RESOURCE, 'arn', some.map(inOnePartition));
  return allOf([any(patterns), not(any(except))]);
}

/** A resource with its parts, such as a bucket's objects or a function's versions. */
export function partsOf(arn: string): string[] {
  return /^arn:[^:]+:s3:::/.test(arn) ? [arn, `${arn}/*`] : [arn, `${arn}/*`, `${arn}:*`];
}

export function inAccount(accounts: readonly string[]): Formula {
  return accounts.length === 0
    ? NEVER
    : test(
        PRINCIPAL,
        'like',
        accounts.map((account) => `arn:aws:iam::${account}:*`),
      );
}

/** Whom a statement of a resource policy names: by their own name, by their account, or as everyone. */
export function namedIn(statement: AwsPolicyStatement): Record<'itself' | 'account' | 'everyone', Formula> {
  const all = principalsOf(statement).map(inOnePartition);
  const names = all.filter((one) => one !== '*' && !isRoot(one));
  const itself = names.length === 0 ? NEVER : test(PRINCIPAL, 'equals', names);
  const account = inAccount(all.filter(isRoot).flatMap((root) => accountOf(root) ?? []));
  const everyone = all.includes('*') ? ALWAYS : NEVER;
  if (!statement.NotPrincipal) return { itself, account, everyone };
  return { itself: NEVER, account: NEVER, everyone: not(anyOf([itself, account, everyone])) };
}

/** A condition on the caller's ARN, account or service says the same as a `Principal` that names it. */
export function onPrincipal(condition: Formula): Formula {
  const signed = test(PRINCIPAL, 'prefix', ['arn:']);
  const service = test(PRINCIPAL, 'suffix', ['.amazonaws.com']);
  return mapTests(condition, (one) => {
    const { subject, relation, values, none, anyCase } = one;
    if (subject === 'aws:principalisawsservice' && relation === 'bool' && !none) {
      return anyOf(values.map((value) => (value === 'true' ? allOf([service, not(signed)]) : signed)));
    }
    const isAccount = subject === 'aws:principalaccount' || subject === 'kms:calleraccount';
    const has =
      isAccount || subject === 'aws:principalarn'
        ? signed
        : subject === 'aws:principalservicename' && allOf([service, not(signed)]);
    if (!has || !/^(exists|equals|like|arn)$/.test(relation)) return one;
    if (relation === 'exists') return has;
    const accounts = values.filter((value) => relation !== 'equals' || !/[*?]/.test(String(value)));
    const matched = isAccount
      ? test(
          PRINCIPAL,
          'arn',
          accounts.map((account) => `arn:aws:iam::${account}:*`),
        )
      : test(PRINCIPAL, relation, values, { anyCase });
    return allOf([has, none ? not(matched) : matched]);
  });
}
