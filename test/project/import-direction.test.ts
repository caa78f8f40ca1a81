import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ cwd: join(__dirname, '../..') });

async function problems(file, code, rule = 'import-direction') {
  const [{ messages }] = await eslint.lintText(code, { filePath: `lib/${file}` });
  return messages
    .filter(({ ruleId, fatal }) => fatal || ruleId === `architecture/${rule}`)
    .map(({ messageId }) => messageId);
}

test.each([
  ['model/a.ts', "import { b } from '../compiler/b';", 'direction'],
  ['model/deep/a.ts', "import type { B } from '../../analysis';", 'direction'],
  ['model/a.ts', "type B = import('../compiler').B;", 'direction'],
  ['analysis/a.ts', "export * from '../generators';", 'direction'],
  ['compiler/a.ts', "import { b } from '..';", 'direction'],
  ['backends/aws/a.ts', "import { b } from '../terraform/b';", 'direction'],
  ['backends/gcp/a.ts', "const load = () => require('../azure');", 'direction'],
  ['constructs/a.ts', "import { b } from '../backends/aws';", 'eager'],
  ['constructs/a.ts', "const b = require('../backends/aws');", 'eager'],
  ['cli/a.ts', "import { b } from '../constructs/b';", 'eager'],
  ['constructs/a.ts', "import { Stack } from 'aws-cdk-lib';", 'framework'],
  ['backends/gcp/a.ts', "import { b } from '@cdktf/provider-azurerm/lib/resource-group';", 'framework'],
  ['backends/gcp/a.ts', "import { b } from '@cdktf/provider-google';", 'providerRoot'],
  ['analysis/a.ts', "const load = () => require('@cloud-copilot/iam-simulate');", 'licence'],
  ['files/a.ts', "import { z } from 'zod';", 'zod'],
  ['helpers/a.ts', 'export {};', 'unknown'],
])('lib/%s may not say %s', async (file, code, problem) => {
  expect(await problems(file, code)).toEqual([problem]);
});

test.each([
  ['compiler/a.ts', "import { b } from '../generators/b';"],
  ['constructs/a.ts', "import type { B } from '../backends/backend';"],
  ['constructs/a.ts', "const load = () => require('../backends/aws');"],
  ['backends/aws/a.ts', "import { b } from '../layout';"],
  ['backends/azure/a.ts', "import { b } from '../terraform/b';"],
  ['backends/gcp/a.ts', "import type { B } from '@cdktf/provider-google/lib/storage-bucket';"],
  ['aws.ts', "import { CfnBucket } from 'aws-cdk-lib/aws-s3';"],
])('lib/%s may say %s', async (file, code) => {
  expect(await problems(file, code)).toEqual([]);
});

test('an import may not lead back to its file, unless it is of types alone', async () => {
  const circles = (code) => problems('compiler/quotas.ts', code, 'no-import-circles');
  expect(await circles("import { compile } from '.';")).toEqual(['circle']);
  expect(await circles("import type { CompileOptions } from '.';")).toEqual([]);
});

test('only the listed files may load something on first use', async () => {
  const refused = async (file) => {
    const [{ messages }] = await eslint.lintText("export const load = () => require('./b');", { filePath: file });
    return messages.some(({ ruleId }) => ruleId === '@typescript-eslint/no-require-imports');
  };
  expect([await refused('lib/files/a.ts'), await refused('lib/files/on-demand.ts')]).toEqual([true, false]);
});
