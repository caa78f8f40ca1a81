import { expect, test } from 'vitest';
import { cli, folderWith } from './support';

const ZIP = Buffer.concat([Buffer.from('PK\x03\x04'), Buffer.alloc(26, 0xa0), Buffer.from('tfplan')]);

test.each([
  ['main.bicep', "param name string = 'a'\n", 'az bicep build --file main.bicep'],
  ['serverless.yml', 'service: shop\nprovider:\n  name: aws\n', 'serverless package'],
  ['saved.tfplan', ZIP, 'terraform show -json saved.tfplan'],
  ['terragrunt.hcl', 'inputs = {}\n', 'terragrunt show -json'],
])('%s is refused with the command that makes a template of it', (name, content, command) => {
  const folder = folderWith({ [name]: content });
  for (const args of ['check', `check --from ${name}`])
    expect(cli(folder, args, { columns: 200 })).toMatchObject({ status: 2, stderr: expect.stringContaining(command) });
});

test('a template that is called serverless.yml is read', () => {
  const folder = folderWith({ 'serverless.yml': 'Resources:\n  Data:\n    Type: AWS::S3::Bucket\n' });
  expect(cli(folder, 'who-can read Data --from serverless.yml').status).toBe(1);
});

test("an app's code is refused with the command that synthesizes it", () => {
  const folder = folderWith({ 'app.ts': "import { App } from 'aws-cdk-lib';\n" });
  expect(cli(folder, 'check --from app.ts')).toMatchObject({ status: 2, stderr: expect.stringContaining('cdk synth') });
});
