import { describe, expect, test } from 'vitest';
import { readCondition } from '../../lib/analysis/policies/aws/conditions';
import { verdictOf } from '../../lib/analysis/matching/truth';
import { AWS_OPERATORS } from '../../lib/model/clouds/aws-operators';
import { awsSet, holding } from '../support/sets';
import { MANAGED_PLATFORMS } from '../support/stacks';
import { BUCKETS, evaluatorOf, functionAs, granting } from './support';

const LOGS = 'arn:aws:s3:::${stackPrefix}-logs';
const app = (...sets) => evaluatorOf('aws', holding(...sets));
const deny = (binding, grant = { actions: ['s3:GetObject'] } as object) =>
  awsSet(binding, { effect: 'Deny', grant }, 'deny');
const reads = (evaluator, ...resources) => resources.map((resource) => evaluator.verdict('app', 'read', resource));

describe('statements', () => {
  test('an action matches with wildcards and in any case', () => {
    const evaluator = app(awsSet({ resources: ['*'] }, { grant: { actions: ['S3:get*', 's3:???Object'] } }));
    expect(evaluator.accessOf('app')[0].verbs).toEqual({ read: 'yes', write: 'yes', view: 'yes' });
  });

  test('NotAction and NotResource give all that they do not list', () => {
    const evaluator = app(awsSet({ notResources: [`${LOGS}/*`] }, { grant: { notActions: ['s3:Put*'] } }));
    expect(reads(evaluator, 'logs', 'logs-old')).toEqual(['no', 'yes']);
    expect(evaluator.verdict('app', 'write', 'logs-old')).toBe('no');
  });

  test('a Deny wins, and the answer names both statements with their sets', () => {
    const { verdict, reasons } = app('storage/data-read', deny({ resources: [`${LOGS}/*`] })).can(
      'app',
      'read',
      'logs',
    );
    expect(verdict).toBe('no');
    expect(reasons.map(({ kind, origins }) => `${kind} ${origins.map(({ set }) => set)}`).sort()).toEqual([
      'allow storage/data-read',
      'deny deny',
      // Versions of the objects are still open.
      'note ',
    ]);
  });

  test('a grant or a Deny on some objects depends on the object', () => {
    const allowed = app(awsSet({ resources: [`${LOGS}/public/*`] }));
    expect(reads(allowed, 'logs', 'logs/public/a', 'logs/public/*', 'logs/x', 'logs-old')).toEqual([
      'depends',
      'yes',
      'yes',
      'no',
      'no',
    ]);
    expect(allowed.can('app', 'read', 'logs').conditions).toEqual([
      expect.stringMatching(/^which object.*-logs\/public\/\*$/),
    ]);
    const denied = app('storage/data-read', deny({ resources: [`${LOGS}/secret/*`] }));
    expect(reads(denied, 'logs', 'logs/secret/a', 'logs/a')).toEqual(['depends', 'no', 'yes']);
  });

  test("a secret's ARN has six characters after its name", () => {
    const set = granting('aws', ['secretsmanager:GetSecretValue'], '${resourceCloudId}/db-??????');
    const evaluator = evaluatorOf('aws', {
      resources: { keys: { type: 'vault' } },
      permissions: { app: { keys: [set] } },
    });
    expect(reads(evaluator, 'keys/db', 'keys/db-old')).toEqual(['yes', 'no']);
  });

  test('a policy variable takes its value from the request, or else its default', () => {
    const ask = (variable, resource, value?) =>
      app(awsSet({ resources: [`${LOGS}/\${${variable}}/*`] })).verdict('app', 'read', resource, {
        context: value === undefined ? {} : { 'aws:PrincipalTag/team': value },
      });
    const team = 'aws:PrincipalTag/team';
    expect([undefined, 'red', 'blue', '*', null].map((value) => ask(team, 'logs/red/a', value))).toEqual([
      'depends',
      'yes',
      'no',
      'no',
      'no',
    ]);
    expect(ask(`${team}, 'all'`, 'logs/all/a', null)).toBe('yes');
    expect(ask('aws:username', 'logs')).toBe('no');
    expect([ask('?', 'logs/?/a'), ask('?', 'logs/b/a')]).toEqual(['yes', 'no']);
  });

  test('a variable without a value excepts nothing', () => {
    const evaluator = app('storage/data-read', deny({ notResources: [`${LOGS}/\${aws:username}/*`] }));
    expect(reads(evaluator, 'logs')).toEqual(['no']);
  });

  test('a literal account or region depends on where the stack is deployed', () => {
    const set = awsSet({ resources: ['arn:aws:sqs:*:123456789012:*'] }, { grant: { actions: ['sqs:SendMessage'] } });
    const evaluator = evaluatorOf('aws', { resources: { jobs: { type: 'queue' } }, ...holding(set) });
    expect(evaluator.can('app', 'send', 'jobs')).toMatchObject({
      verdict: 'depends',
      conditions: [expect.stringContaining('⟦awsAccountId⟧')],
    });
  });

  test("the manager's own repositories are not the stack's", () => {
    const resources = { api: functionAs(undefined), images: { type: 'artifact-registry' } };
    expect(
      evaluatorOf('aws', { platforms: MANAGED_PLATFORMS, resources }).verdict('management', 'pull', 'images'),
    ).toBe('no');
  });

  test("a bucket's own policy refuses plain HTTP", () => {
    const context = { 'aws:SecureTransport': 'false' };
    expect(app('storage/data-read').verdict('app', 'read', 'logs', { context })).toBe('no');
  });

  test('a verb says what its request carries, and the bare action does not', () => {
    const evaluator = evaluatorOf('aws', { resources: { cart: { type: 'kv' } }, ...holding('kv/data-write') });
    expect(['write', 'dynamodb:PutItem'].map((verb) => evaluator.verdict('app', verb, 'cart'))).toEqual([
      'yes',
      'depends',
    ]);
  });
});

describe('conditions', () => {
  const holds = (operator, wanted, actual) =>
    verdictOf(readCondition({ [operator]: { 'aws:Key': wanted } })((key) => (key === 'aws:key' ? actual : undefined)));
  const ARN = 'arn:aws:sns:us-east-1:111122223333:alerts';
  const DAY = ['2030-01-01T00:00:00Z', '2029-12-31T23:59:59Z', '2030-01-01T01:00:00+01:00', '1893456001'];
  const ordered = (kind, [wanted, below, same, above]) => [
    [`${kind}Equals`, wanted, same, above],
    [`${kind}NotEquals`, wanted, below, same],
    [`${kind}LessThan`, wanted, below, same],
    [`${kind}LessThanEquals`, wanted, same, above],
    [`${kind}GreaterThan`, wanted, above, same],
    [`${kind}GreaterThanEquals`, wanted, same, below],
  ];
  const OPERATORS = [
    ['StringEquals', ['a*', 'b'], 'a*', 'ab'],
    ['StringNotEquals', ['a', 'b'], 'A', 'b'],
    ['StringEqualsIgnoreCase', 'Red', 'rED', 'blue'],
    ['StringNotEqualsIgnoreCase', 'Red', 'blue', 'rED'],
    ['StringLike', 'r?d*', 'reds', 'Red'],
    ['StringNotLike', 'r*', 'blue', 'red'],
    ['ArnEquals', 'arn:aws:sns:*:111122223333:alerts', ARN, `${ARN}-2`],
    ['ArnLike', 'arn:aws:sns:*:111122223333:*', ARN, 'arn:aws:sns:us-east-1:999999999999:x:111122223333:y'],
    ['ArnNotEquals', ARN, `${ARN}-2`, ARN],
    ['ArnNotLike', 'arn:aws:sns:*:*:a*', 'arn:aws:sqs:us-east-1:111122223333:alerts', ARN],
    ['IpAddress', ['10.0.0.0/8', '2001:db8::/32'], '2001:db8::7', '11.0.0.1'],
    ['NotIpAddress', '192.0.2.7', '192.0.2.8', '192.0.2.7'],
    ['Bool', true, 'TRUE', 'false'],
    ['BinaryEquals', 'QQ==', 'QQ==', 'Qg=='],
    ...ordered('Numeric', [10, '9.5', '10.0', '11']),
    ...ordered('Date', DAY),
  ];

  test('every operator is below', () => {
    expect([...OPERATORS.map(([name]) => name), 'Null'].sort()).toEqual([...AWS_OPERATORS].sort());
  });

  test.for(OPERATORS)('%s', ([operator, wanted, passing, failing]) => {
    const cases = [[passing], [failing], null, undefined];
    const all = (name) => cases.map((actual) => holds(name, wanted, actual));
    expect(all(operator)).toEqual(['yes', 'no', String(operator).includes('Not') ? 'yes' : 'no', 'depends']);
    expect(all(`${operator}IfExists`)).toEqual(['yes', 'no', 'yes', 'depends']);
    const sets = [[passing, passing], [passing, failing], [failing], null];
    expect(sets.map((actual) => holds(`ForAllValues:${operator}`, wanted, actual))).toEqual(['yes', 'no', 'no', 'yes']);
    expect(sets.map((actual) => holds(`ForAnyValue:${operator}`, wanted, actual))).toEqual(['yes', 'yes', 'no', 'no']);
  });

  test('Null asks whether the key is absent', () => {
    expect([holds('Null', true, null), holds('Null', 'true', ['x']), holds('Null', false, ['x'])]).toEqual([
      'yes',
      'no',
      'yes',
    ]);
  });

  test('a value that is a token, or is not of its kind, decides nothing', () => {
    expect(holds('IpAddress', '⟦office⟧', ['10.0.0.1'])).toBe('depends');
    expect(holds('NumericNotEquals', 5, ['five'])).toBe('depends');
  });

  test('an answer names the condition that it depends on, whose key may be given in any case', () => {
    const evaluator = app(awsSet({ resources: ['*'], condition: { StringEquals: { 'aws:SourceVpc': 'vpc-1' } } }));
    expect(evaluator.can('app', 'read', 'logs').conditions).toEqual([
      'the condition {"StringEquals":{"aws:SourceVpc":"vpc-1"}}',
    ]);
    expect(evaluator.verdict('app', 'read', 'logs', { context: { 'AWS:sourcevpc': 'vpc-1' } })).toBe('yes');
  });
});

describe('trust', () => {
  const permissions = { admin: {}, app: { admin: ['service-account/impersonate'] } };

  test('a role can be assumed only if its trust policy agrees', () => {
    const wide = awsSet({ resources: ['*'] }, { grant: { actions: ['sts:*'] } });
    const evaluator = evaluatorOf('aws', { permissions: { ...permissions, wide: { '*': [wide] } } });
    expect(evaluator.whoCan('impersonate', 'admin').map(({ who }) => who)).toEqual(['app']);
    expect(evaluator.can('wide', 'impersonate', 'admin').reasons.at(-1)?.text).toBe(
      'the trust policy of "admin" does not allow the caller or its account',
    );
  });

  test('a role that trusts everyone needs no grant to be assumed', () => {
    const members = { world: { aws: '*', allowPublic: true, profiles: ['open'] } };
    const evaluator = evaluatorOf('aws', { members, permissions: { app: {}, open: { logs: ['storage/data-read'] } } });
    expect([evaluator.verdict('app', 'impersonate', 'open'), ...reads(evaluator, 'logs')]).toEqual(['yes', 'no']);
  });

  test('a Deny in one profile counts against the others for a group, and not for a user who assumes each', () => {
    const profiles = ['reader', 'fenced'];
    const evaluator = evaluatorOf('aws', {
      permissions: { reader: { '*': ['storage/data-read'] }, fenced: { '*': [deny({ resources: ['*'] })] } },
      members: {
        ada: { aws: 'arn:aws:iam::123456789012:user/ada', profiles },
        team: { aws: 'arn:aws:iam::123456789012:group/team', profiles },
      },
    });
    expect(['ada', 'team'].map((who) => evaluator.verdict(who, 'read', 'logs'))).toEqual(['yes', 'no']);
    expect(evaluator.verdict('team', 'list', 'logs')).toBe('yes');
  });

  test("trust in an account leaves its users to that account's policies", () => {
    const evaluator = evaluatorOf('aws', {
      resources: BUCKETS,
      permissions: { reader: { '*': ['storage/data-read'] }, other: {} },
      members: {
        account: { aws: 'arn:aws:iam::444455556666:root', profiles: ['reader'] },
        ada: { aws: 'arn:aws:iam::444455556666:user/ada', profiles: ['other'] },
        bob: { aws: 'arn:aws:iam::777788889999:user/bob', profiles: ['other'] },
      },
    });
    expect(['account', 'ada', 'bob'].map((who) => evaluator.verdict(who, 'read', 'logs'))).toEqual([
      'yes',
      'depends',
      'no',
    ]);
  });
});
