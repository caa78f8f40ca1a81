// The real actions, and the real resources of each, among which a witness is looked for.
import { asList, unique } from '../../../model/basics/collections';
import { isDeferred } from '../../../model/plan/deferred';
import { matchesWildcard } from '../../../model/basics/wildcard';
import { awsActionsOf, awsServices, type AwsAction } from './aws-requests';
import { ACTION, ALWAYS, anyOf, NEVER, RESOURCE, test, testsIn, type Formula } from './formula';
import type { Attempt, RequestSet } from './request-set';
import { matchesText } from './texts';

/** Actions that every reviewer knows, which make the best witnesses and so are tried first. */
const WELL_KNOWN = [
  's3:getobject s3:putobject s3:deleteobject s3:listbucket s3:deletebucket iam:attachrolepolicy iam:passrole',
  'sts:assumerole dynamodb:getitem dynamodb:putitem dynamodb:deletetable sqs:sendmessage sqs:receivemessage',
  'kms:decrypt secretsmanager:getsecretvalue lambda:invokefunction sns:publish ec2:terminateinstances',
].flatMap((line) => line.split(' '));

/** A few actions, such as those of AWS Backup, take the resources of other services without saying which. */
const ANY_SERVICE = /^arn:aws:[*#]/;

function serviceOf(action: string): string {
  return action.split(':', 1)[0];
}

function arnServiceOf(target: string): string | undefined {
  return /^arn:[^:]+:([\w-]+):/.exec(target)?.[1];
}

function* actionsLike(pattern: string, target: string, named: readonly string[]): Generator<AwsAction> {
  const wanted = serviceOf(pattern);
  const services = unique([
    ...asList(arnServiceOf(target)),
    wanted,
    ...named.map(serviceOf),
    ...awsServices(arnServiceOf(target)),
  ]).filter((service) => !pattern.includes(':') || matchesWildcard(wanted, service));
  for (const name of WELL_KNOWN) if (matchesWildcard(pattern, name)) yield awsActionsOf(serviceOf(name)).get(name)!;
  for (const service of services) {
    for (const [name, action] of awsActionsOf(service)) if (matchesWildcard(pattern, name)) yield action;
  }
}

/** Those of an action's resources that the target may match, by their service. */
function formsNear({ forms }: AwsAction, target: string): string[] {
  const service = arnServiceOf(target);
  return forms.filter(
    (form) => !ANY_SERVICE.test(form) && (service === undefined || form.startsWith(`arn:aws:${service}:`)),
  );
}

function resourcesOf(forms: readonly string[], strict: boolean): Formula {
  const arns = forms.filter((form) => form !== '*');
  return anyOf([
    arns.length > 0 ? test(RESOURCE, 'form', arns, { strict }) : NEVER,
    forms.includes('*') ? test(RESOURCE, 'equals', ['*']) : NEVER,
  ]);
}

/** The actions to try for a witness. `isOwned` says that the target is one resource of the source. */
export function* awsAttempts(
  requestSet: RequestSet,
  formula: Formula,
  isNamedByOther: boolean,
  isOwned: boolean,
): Generator<Attempt> {
  const { target } = requestSet;
  const pattern = requestSet.action.toLowerCase();
  const isWild = /[*?]/.test(pattern);
  const exact = isWild ? undefined : awsActionsOf(serviceOf(pattern)).get(pattern);
  if (isDeferred(pattern)) return yield {};
  if (!isWild && !exact) return yield { action: requestSet.action };
  const tests = testsIn(formula).filter(({ subject }) => subject === ACTION);
  const keys = unique(testsIn(formula).map(({ subject }) => subject));
  const tried = new Set<string>();
  for (const action of exact
    ? [exact]
    : actionsLike(
        pattern,
        target,
        tests.flatMap(({ values }) => values.map(String)),
      )) {
    const forms = formsNear(action, target);
    if (pattern !== '*' && action.forms.some((form) => ANY_SERVICE.test(form))) {
      yield { action: action.name, ...(!exact && { doubt: `which resources ${action.name} takes` }) };
    }
    if (forms.length === 0) continue;
    const outcomes = tests.map((one) => Number(matchesText(one, action.name.toLowerCase())));
    // Skip an action if one was tried that has the same statements, resource types and condition keys.
    if (tried.size === tried.add([outcomes.join(''), keys.filter(action.lacks), forms].join()).size) continue;
    const facts = target.startsWith('⟦') ? ALWAYS : resourcesOf(forms, isOwned);
    yield { action: action.name, facts, lacks: action.lacks, alike: exact ? undefined : outcomes.join('') };
  }
  // Moving an action to a resource that it does not take, as merging statements does, allows nothing.
  const isListed =
    /[*?]/.test(serviceOf(pattern)) ||
    [...awsActionsOf(serviceOf(pattern)).keys()].some((name) => matchesWildcard(pattern, name));
  if (isNamedByOther && isListed) return;
  const doubt = isWild
    ? `actions like ${requestSet.action} that AWS adds later`
    : `whether ${requestSet.action} applies to that resource, although AWS's list of actions says that it does not`;
  yield { action: exact?.name, doubt };
}
