// Ordinary input is taken. What is refused has a place, and advice that can be followed.
import { describe, expect, test } from 'vitest';
import { cli, folderWith } from '../cli/support';
import { azureSet, gcpSet, holding, numbered } from '../support/sets';
import { errorsOf, MANAGED_PLATFORMS, planOf } from '../support/stacks';

const imported = (name, content, more = '') =>
  cli(folderWith({ [name]: content }), `import ${name} --json ${more}`, { columns: 300 });

describe('import', () => {
  const ROLE = {
    type: 'Microsoft.Authorization/roleDefinitions',
    apiVersion: '2022-04-01',
    name: "[guid('disks')]",
    properties: { roleName: 'Disk viewer', permissions: [{ actions: ['Microsoft.Compute/disks/read'] }] },
  };
  const arm = (resources) => ({
    $schema: 'https://schema.management.azure.com/schemas/2019-04-01/deploymentTemplate.json#',
    resources,
  });

  test.each([ROLE, arm([{ type: 'Microsoft.Compute/disks' }, ROLE]), arm({ viewer: ROLE })])(
    'takes a role as ARM deploys it, form %#',
    (document) => {
      expect(imported('role.json', document).json()).toMatchObject({
        id: 'imported/disk-viewer',
        platforms: { azure: [{ grant: { actions: ['Microsoft.Compute/disks/read'] } }] },
      });
    },
  );

  test('refuses an operation that ARM would work out', () => {
    const permissions = [{ actions: ["[concat(parameters('type'),'/read')]"] }];
    expect(imported('role.json', { ...ROLE, properties: { permissions } }).status).toBe(2);
  });

  const TEMPLATE = `Resources:
  Reader:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: 2012-10-17
        Statement:
          - Effect: Allow
            Action: s3:GetObject
            Resource: !Sub arn:\${AWS::Partition}:s3:::reports/\${!aws:username}/*
          - !Ref AWS::NoValue
  Worker:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument: { Statement: [] }
      Policies:
        - PolicyName: jobs
          PolicyDocument:
            Statement:
              Effect: Allow
              Action: sqs:SendMessage
              Resource:
                - !GetAtt Jobs.Arn
                - !Join [':', [arn:aws:sqs, !Ref 'AWS::Region', { Ref: AWS::AccountId }, mail]]
        - PolicyName: maybe
          PolicyDocument:
            Statement: [!If [Production, { Effect: Deny, Action: '*', Resource: '*' }, !Ref AWS::NoValue]]
`;
  const resourcesOf = (result) => result.json().platforms.aws.map(({ binding }) => binding.stack.resources);

  test('takes the policy of a CloudFormation template that --name chooses', () => {
    const reader = imported('template.yaml', TEMPLATE, '--name Reader');
    expect(resourcesOf(reader)).toEqual([['arn:${awsPartition}:s3:::reports/${aws:username}/*']]);
    expect(imported('template.yaml', TEMPLATE).json().diagnostics[0].fix).toBe(
      'Choose one with --name: "Reader", "Worker.jobs", "Worker.maybe".',
    );
  });

  test('makes a variable of what the template refers to, and says so', () => {
    const jobs = imported('template.yaml', TEMPLATE, '--name jobs');
    expect(resourcesOf(jobs)).toEqual([['${JobsArn}', 'arn:aws:sqs:${awsRegion}:${awsAccountId}:mail']]);
    expect(jobs.stderr).toMatch(/template\.yaml:23:\d+ warning template-reference: .*"Jobs\.Arn"/);
  });

  test('refuses a statement that depends on a condition of the template', () => {
    expect(imported('template.yaml', TEMPLATE, '--name maybe').json().diagnostics).toMatchObject([
      { code: 'cannot-import', message: expect.stringContaining('Fn::If'), place: { line: 27 } },
    ]);
  });

  test('names each placeholder, and the set is refused until they are filled in', () => {
    const Resource = ['arn:aws:sqs:<REGION>:$ACCOUNT:jobs', 'arn:aws:s3:::{{ bucket }}/*'];
    const { status, stderr, json } = imported('p.json', { Statement: { Effect: 'Deny', Action: '*', Resource } });
    expect(status).toBe(0);
    for (const name of ['"<REGION>"', '"$ACCOUNT"', '"{{ bucket }}"']) expect(stderr).toContain(name);
    expect(errorsOf(() => planOf(holding(json()), 'aws'))).toHaveLength(2);
  });

  test('refuses a value that does not fit its operator', () => {
    const Statement = {
      Effect: 'Deny',
      Action: '*',
      Resource: '*',
      Condition: { Bool: { 'aws:ViaAWSService': 'no' } },
    };
    expect(imported('p.json', { Statement }).json().diagnostics).toMatchObject([{ fix: 'Give "true" or "false".' }]);
  });
});

test.each([
  [{ type: 'function', image: { registry: 'images', tag: 1234567 } }, 'image.tag'],
  [{ type: 'function', image: 'a', environment: { A: { physicalName: 7 } } }, 'environment.A.physicalName'],
  [{ type: 'storage', existing: { name: 2026 } }, 'existing.name'],
  [{ type: 'storage', existing: { aws: { name: 2026 } } }, 'existing.aws.name'],
])('a number in %j is to be put in quotes', (it, path) => {
  expect(errorsOf(() => planOf({ resources: { it } }, 'gcp'))).toMatchObject([
    { fix: 'Give a string. Put the value in quotes.', place: { path: `resources.it.${path}` } },
  ]);
});

test('what Lighthouse cannot delegate is reported on the resource that needs it', () => {
  const resources = { idle: { type: 'queue' }, jobs: { type: 'queue', lifecycle: 'live-on-setup' } };
  expect(errorsOf(() => planOf({ platforms: MANAGED_PLATFORMS, resources }, 'azure'))).toMatchObject([
    {
      resource: 'jobs',
      place: { path: 'resources.jobs' },
      fix: expect.stringMatching(/^Make the resource frozen.*federated/),
    },
  ]);
});

test('what a stack lacks is reported at its first file', () => {
  const [error] = errorsOf(() => planOf({ name: undefined }, 'aws'));
  expect(error).toMatchObject({ code: 'missing-key', place: { file: 'stack.json' } });
});

test.each(['stack.yaml', 'stack.json'])('%s as pasted with its Markdown fence is refused for that', (name) => {
  const { stderr } = cli(folderWith({ [name]: '```json\n{ "name": "shop" }\n```\n' }), 'plan');
  expect(stderr).toContain('Markdown fence');
});

describe('input without end', () => {
  const chained = (count) => {
    const names = numbered('group', count);
    return {
      resources: { logs: { type: 'storage' } },
      groups: Object.fromEntries(names.map((name, at) => [name, [names[at + 1] ?? 'logs']])),
      permissions: { app: { [names[0]]: ['storage/data-read'] } },
    };
  };

  test('a chain may have 1,000 groups, and no more', () => {
    expect(planOf(chained(1_000), 'aws').grants[0].via).toHaveLength(1_000);
    for (const count of [1_001, 20_000]) {
      expect(errorsOf(() => planOf(chained(count), 'aws'))).toMatchObject([{ code: 'nested-too-deep' }]);
    }
  });

  test.each([
    ['gcp', gcpSet(Array(20_000).fill("resource.name == 'a'").join(' || '))],
    ['azure', azureSet({ condition: Array(20_000).fill('Exists @Request[a]').join(' || ') })],
  ])('a condition of 20,000 tests is refused on %s before it is parsed', (cloud, set) => {
    expect(errorsOf(() => planOf(holding(set), cloud))).toMatchObject([{ fix: 'Give at most 32768 characters.' }]);
  });
});
