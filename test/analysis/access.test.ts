import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as alien from '../../lib';
import { formatPlanFile } from '../../lib/files/plans/plan-files';
import { awsSet, codesOf, gcpSet, holding } from '../support/sets';
import { CLOUDS, errorsOf, IMAGES, newHost, planOf, PLATFORMS, tokenFor } from '../support/stacks';
import { BUCKETS } from './support';

const { Access, StepKind, Verdict } = alien;
const load = createRequire(`${process.cwd()}/`);

function newStack(cloud, props = {}) {
  const { host, template } = newHost(cloud);
  const stack = new alien.Stack(host, 'my-app', { platform: alien.Platform[cloud](PLATFORMS[cloud]), ...props });
  const [logs, code] = ['logs', 'code'].map((name) => new alien.Storage(stack, name));
  return { host, template, stack, logs, code };
}

const verdicts = (stack, who, verb, ...resources) =>
  resources.map((name) => Access.of(stack).can(who, verb, name).verdict);

describe.each(CLOUDS)('on %s', (cloud) => {
  const permissions = { backend: { logs: ['storage/data-read'] }, deployer: { api: ['function/management'] } };

  test('a stack and its Plan answer all three questions alike', () => {
    const { stack } = newStack(cloud, { permissions });
    new alien.Function(stack, 'api', { image: IMAGES[cloud], permissions: 'backend' });
    const origin = { profile: 'backend', scope: 'logs', groups: [], permissionSet: 'storage/data-read' };
    for (const access of [Access.of(stack), Access.fromPlan(stack.toPlan())]) {
      expect(access.can('backend', 'read', 'logs')).toMatchObject({ verdict: Verdict.YES, origins: [origin] });
      expect(access.can(Access.ANYONE, 'invoke', 'api').verdict).toBe(Verdict.NO);
      expect(access.whoCan('read', 'logs', { indirect: true })).toMatchObject([
        { who: 'backend', direct: true },
        { who: 'deployer', direct: false, path: [{ target: 'backend' }, { kind: StepKind.ACCESS, who: 'backend' }] },
      ]);
      expect(access.explain('backend', 'logs')[0]).toMatchObject({ effect: 'Allow', origin });
    }
  });

  test('a broken guardrail stops synthesis, and can still be asked about', () => {
    const guardrails = [{ id: 'closed', never: { profiles: ['*'], verbs: ['read'], resources: ['logs'] } }];
    const { stack, template } = newStack(cloud, { guardrails, permissions: { backend: permissions.backend } });
    expect(verdicts(stack, 'backend', 'read', 'logs')).toEqual(['yes']);
    expect(template).toThrow('guardrail "closed" is broken');
  });

  test('resources whose names are tokens are told apart from each other and from those of the stack', () => {
    const { stack } = newStack(cloud, {
      permissions: { one: { first: ['storage/data-read'] }, own: permissions.backend },
    });
    for (const name of ['first', 'second']) {
      const existing = cloud === 'gcp' ? { name: tokenFor(cloud, name) } : { id: tokenFor(cloud, name) };
      new alien.ExistingResource(stack, name, { type: 'storage', ...existing });
    }
    expect(verdicts(stack, 'one', 'read', 'first', 'second', 'logs')).toEqual(['yes', 'no', 'no']);
    expect(verdicts(stack, 'own', 'read', 'first', 'logs')).toEqual(['no', 'yes']);
  });
});

describe('grants from elsewhere in the app', () => {
  const iam = () => load('aws-cdk-lib/aws-iam');
  function withRole() {
    const made = newStack('aws', { permissions: { app: {}, admin: {} } });
    return { ...made, role: made.stack.serviceAccount('app').native as any };
  }

  test('a CDK grant counts, and one on another construct says nothing of the stack', () => {
    const { host, stack, logs, role } = withRole();
    (logs.native as any).grantRead(role);
    new (load('aws-cdk-lib/aws-s3').Bucket)(host, 'Other').grantReadWrite(role);
    expect(verdicts(stack, 'app', 'read', 'logs', 'code')).toEqual(['yes', 'no']);
    expect(Access.of(stack).can('app', 'read', 'logs').reasons[0]).toContain('app/Role/DefaultPolicy');
    expect(Access.of(stack).explain('app', 'logs')[0].origin).toBeUndefined();
  });

  test('a grant on a parameter may be on anything', () => {
    const { host, stack, role } = withRole();
    const { valueAsString } = new (load('aws-cdk-lib').CfnParameter)(host, 'Target');
    role.addToPrincipalPolicy(new (iam().PolicyStatement)({ actions: ['s3:GetObject'], resources: [valueAsString] }));
    expect([...verdicts(stack, 'app', 'read', 'logs'), ...verdicts(stack, 'app', 'write', 'logs')]).toEqual([
      'depends',
      'no',
    ]);
  });

  test('an action that is a parameter may be any action', () => {
    const { host, stack, logs, role } = withRole();
    const { valueAsString } = new (load('aws-cdk-lib').CfnParameter)(host, 'Action');
    role.addToPrincipalPolicy(new (iam().PolicyStatement)({ actions: [valueAsString], resources: [logs.cloudId] }));
    expect(verdicts(stack, 'app', 'list', 'logs', 'code')).toEqual(['depends', 'no']);
  });

  test("one of AWS's managed policies is read, and the answer says of which day", () => {
    const { stack, role } = withRole();
    role.addManagedPolicy(iam().ManagedPolicy.fromAwsManagedPolicyName('ReadOnlyAccess'));
    expect(['read', 'delete'].flatMap((verb) => verdicts(stack, 'app', verb, 'logs'))).toEqual(['yes', 'no']);
    expect(Access.of(stack).can('app', 'read', 'logs').caveat).toMatch(
      /managed policies are read as they were on 20\d\d-\d\d-\d\d/,
    );
  });

  test('a managed policy that the app only names leaves no answer of its holder at no', () => {
    const { host, stack, role } = withRole();
    role.addManagedPolicy(iam().ManagedPolicy.fromManagedPolicyName(host, 'Theirs', 'team-extras'));
    expect(Access.of(stack).can('app', 'delete', 'logs')).toMatchObject({
      verdict: Verdict.DEPENDS,
      conditions: [expect.stringContaining('team-extras')],
      caveat: expect.stringContaining('Not read: "team-extras"'),
    });
    expect(verdicts(stack, 'admin', 'delete', 'logs')).toEqual(['no']);
  });

  test('trust that the app adds lets the role that it names in, and no other', () => {
    const { stack, role } = withRole();
    stack.permissions({ other: {} });
    (stack.serviceAccount('admin').native as any).grantAssumeRole(role);
    const statement = new (iam().PolicyStatement)({
      actions: ['sts:AssumeRole'],
      principals: [new (iam().ArnPrincipal)(role.roleArn)],
    });
    (stack.serviceAccount('admin').native as any).assumeRolePolicy.addStatements(statement);
    expect(['app', 'other'].map((who) => verdicts(stack, who, 'impersonate', 'admin')[0])).toEqual(['yes', 'no']);
  });

  test('a Terraform binding counts', () => {
    const { host, stack } = newStack('gcp', { permissions: { app: {}, other: {} } });
    const member = `serviceAccount:${stack.serviceAccount('app').principal}`;
    const { ProjectIamMember } = load('@cdktf/provider-google/lib/project-iam-member');
    new ProjectIamMember(host, 'Viewer', { project: 'my-project', role: 'roles/storage.objectViewer', member });
    expect(['app', 'other'].map((who) => verdicts(stack, who, 'read', 'logs')[0])).toEqual(['yes', 'no']);
  });
});

describe('a Plan file', () => {
  const vpc = awsSet({ resources: ['*'], condition: { StringEquals: { 'aws:SourceVpc': 'vpc-1' } } });
  const viewer = gcpSet(undefined, { grant: { roles: ['organizations/1/roles/auditor'] } }, 'viewer');
  const text = formatPlanFile(CLOUDS.map((cloud) => planOf({ resources: BUCKETS, ...holding(vpc, viewer) }, cloud)));

  test('with several Plans needs a choice, and what is no Plan is refused', () => {
    expect(errorsOf(() => Access.fromPlan(text))[0].fix).toContain('"my-app on aws", "my-app on gcp"');
    expect(errorsOf(() => Access.fromPlan(text, { stackName: 'other' }))[0].message).toContain('no Plan matches');
    for (const given of [{}, '', undefined])
      expect(codesOf(errorsOf(() => Access.fromPlan(given)))).toEqual(['invalid-plan']);
  });

  test('takes a context, in which an empty list is an absent key', () => {
    const access = Access.fromPlan(text, { platform: 'aws' });
    const contexts: Record<string, string | string[]>[] = [{}, { 'aws:SourceVpc': 'vpc-1' }, { 'aws:SourceVpc': [] }];
    expect(contexts.map((context) => access.can('app', 'read', 'logs', { context }).verdict)).toEqual([
      'depends',
      'yes',
      'no',
    ]);
  });

  test('takes catalogues', () => {
    const folder = mkdtempSync(join(tmpdir(), 'alien-permissions-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'roles.json');
    writeFileSync(
      file,
      JSON.stringify({ name: 'organizations/1/roles/auditor', includedPermissions: ['storage.objects.get'] }),
    );
    const ask = (catalogFiles?) =>
      Access.fromPlan(text, { platform: 'gcp', catalogFiles }).can('app', 'read', 'logs').verdict;
    expect([ask(), ask([file])]).toEqual(['depends', 'yes']);
  });
});

test.each(CLOUDS)('on %s the verb tells a group from a profile of the same name', (cloud) => {
  const plan = planOf(
    {
      resources: { ledger: { type: 'storage' } },
      groups: { payments: ['ledger'] },
      permissions: {
        payments: { payments: ['storage/data-read'] },
        ops: { payments: ['service-account/impersonate'] },
      },
    },
    cloud,
  );
  const access = alien.Access.fromPlan(plan);
  expect(['payments', 'ops'].map((who) => access.verdict(who, 'read', 'payments'))).toEqual(['yes', 'no']);
  expect(['payments', 'ops'].map((who) => access.verdict(who, 'impersonate', 'payments'))).toEqual(['no', 'yes']);
});
