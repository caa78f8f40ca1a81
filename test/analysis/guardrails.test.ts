import { describe, expect, test } from 'vitest';
import { guardrailErrors } from '../support/declared';
import { awsSet } from '../support/sets';
import { CLOUDS, planOf } from '../support/stacks';
import { BLOBS, BUCKETS, buildAs, functionAs, GITHUB } from './support';

const DELETE = { aws: 's3:DeleteObject', gcp: 'storage.objects.delete', azure: `${BLOBS}/delete` };
const PATTERNS = { aws: 's3:*Version', gcp: 'storage.objects.*', azure: `${BLOBS}/*` };

function broken(cloud, never, { indirect = false, resources = {}, permissions = {} } = {}) {
  const data = {
    resources: { ...BUCKETS, jobs: { type: 'queue' }, nightly: buildAs('backend'), ...resources },
    groups: { data: ['logs', 'jobs'] },
    permissions: {
      backend: { '*': ['storage/data-read'] },
      deployer: { nightly: ['build/start'] },
      idle: {},
      ...permissions,
    },
    members: { ci: { oidc: GITHUB, profiles: ['deployer'] } },
    guardrails: [
      {
        id: 'private',
        description: 'Logs are personal.',
        indirect,
        never: { profiles: ['*'], verbs: ['read'], resources: ['data'], ...never },
      },
    ],
  };
  return guardrailErrors(planOf(data, cloud));
}

const whoBreaks = (...given: Parameters<typeof broken>) => broken(...given).map(({ profile }) => profile);

describe.each(CLOUDS)('on %s', (cloud) => {
  test('a guardrail holds if nobody has the access', () => {
    expect(whoBreaks(cloud, { verbs: ['delete', 'send', ...Object.values(DELETE)] }, { indirect: true })).toEqual([]);
    expect(whoBreaks(cloud, { profiles: ['idle'], verbs: ['*'], resources: ['*'] }, { indirect: true })).toEqual([]);
  });

  test('only an indirect guardrail follows steps', () => {
    expect(whoBreaks(cloud, {})).toEqual(['backend']);
    expect(whoBreaks(cloud, {}, { indirect: true })).toEqual(['backend', 'ci', 'deployer']);
  });

  test('the error has the path, with the declaration behind each step', () => {
    const [error] = broken(cloud, { profiles: ['ci'] }, { indirect: true });
    expect(error).toMatchObject({
      severity: 'error',
      code: 'broken-guardrail',
      resource: 'logs',
      place: { path: 'guardrails[0]' },
    });
    expect(error.message).toMatch(/^guardrail "private" is broken on \w+: "ci" can read "logs" indirectly$/);
    expect(error.fix?.split('\n  ')).toEqual([
      'The guardrail says: Logs are personal.',
      '1. "ci" acts as "deployer"',
      expect.stringMatching(
        /^2\. "deployer" can start "nightly", which runs as "backend" \(build\/start on "nightly" at stack\.json/,
      ),
      expect.stringMatching(/^3\. "backend" can read "logs" \(storage\/data-read on "\*" at stack\.json/),
      'Remove one of these steps, or narrow the guardrail.',
    ]);
  });

  test('a pattern of actions is broken by any of them, on the resources that they apply to', () => {
    expect(whoBreaks(cloud, { verbs: Object.values(PATTERNS) })).toEqual(['backend']);
    expect(broken(cloud, { verbs: Object.values(PATTERNS), resources: ['jobs', 'logs-old'] })).toMatchObject([
      { resource: 'logs-old' },
    ]);
  });

  test('what anyone can do, every profile can', () => {
    const resources = { site: functionAs('backend', { ingress: 'public' }) };
    expect(whoBreaks(cloud, { profiles: ['idle'], verbs: ['invoke'], resources: ['site'] }, { resources })).toEqual([
      'idle',
    ]);
    expect(whoBreaks(cloud, { profiles: ['idle'] }, { resources, indirect: true })).toEqual(['idle']);
    expect(whoBreaks(cloud, { profiles: ['idle'] }, { resources })).toEqual([]);
  });
});

test('an answer that depends on something breaks a guardrail', () => {
  const set = awsSet({ resources: ['*'], condition: { Bool: { 'aws:MultiFactorAuthPresent': true } } });
  const [error] = broken('aws', { profiles: ['idle'] }, { permissions: { idle: { '*': [set] } } });
  expect(error.message).toContain('"idle" may be able to read "logs"');
  expect(error.fix).toContain('That depends on the condition {"Bool":{"aws:MultiFactorAuthPresent":true}}.');
});
