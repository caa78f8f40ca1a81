import { expect, test } from 'vitest';
import { cli, folderWith } from '../cli/support';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { IMAGES, MANAGED_PLATFORMS } from '../support/stacks';

const OLD = {
  name: 'shop',
  platforms: MANAGED_PLATFORMS,
  resources: { files: { type: 'storage' }, scratch: { type: 'storage', removalPolicy: 'destroy' } },
  permissions: { reader: { files: ['storage/data-read'], scratch: ['storage/data-read'] } },
};

/** The text of each section of the page that a command writes, by its id. */
function sectionsOf(files, command) {
  const cwd = folderWith(files);
  // The second run replaces the page of the first.
  const run = () => cli(cwd, `${command} --part setup --html page.html`).status;
  expect([run(), run()]).toEqual([0, 0]);
  const page = readFileSync(join(cwd, 'page.html'), 'utf8');
  const textOf = (markup) =>
    markup
      .replace(/<[^>]*>/g, ' ')
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
      .replace(/\s+/g, ' ');
  return Object.fromEntries(
    [...page.matchAll(/<section id="(.*?)">(.*?)<\/section>/gs)].map(([, id, body]) => [id, textOf(body)]),
  );
}

test("the review page has the installer's rights in each format, and none of the advice that check gives", () => {
  const stack = { ...OLD, permissions: { ...OLD.permissions, idle: {} } };
  const sections = sectionsOf({ 'stack.json': stack }, 'plan');
  expect(sections['aws-installer']).toMatch(
    /Treat it as an administrator.*With CloudFormation.*iam:CreateRole.*With Terraform/,
  );
  expect(sections['gcp-installer']).toMatch(/storage\.googleapis\.com.*iam\.allowedPolicyMemberDomains/);
  expect(sections['azure-installer']).toContain('With an ARM template');

  const { findings } = cli(folderWith({ 'stack.json': stack }), 'check --json').json();
  const fixes = findings.flatMap(({ fix }) => fix ?? []);
  expect(fixes.length).toBeGreaterThan(1);
  expect(fixes.filter((fix) => Object.values(sections).join().includes(fix))).toEqual([]);
});

test('the page of an upgrade tells the vendor from the rest, and says what goes and what more the installer needs', () => {
  const now = {
    ...OLD,
    resources: {
      files: OLD.resources.files,
      api: { type: 'function', image: IMAGES, lifecycle: 'live-on-setup', permissions: 'reader' },
    },
    permissions: { reader: { files: ['storage/data-readwrite'] } },
  };
  const sections = sectionsOf({ 'old.json': OLD, 'new.json': now }, 'diff old.json new.json');
  expect(sections['aws-manager']).toMatch(/Gained.*"management".*"api"/);
  expect(sections['aws-changes']).toMatch(/Gained.*"reader".*write.*"files"/);
  expect(sections['aws-manager']).toMatch(/Gained through identities.*"reader" can now write/);
  expect(sections['aws-changes']).toContain('newly allowed: s3:');
  expect(sections['aws-changes']).not.toContain('"management" can');
  expect(sections['aws-resources']).toMatch(/removed, with its data scratch.*added api/);
  expect(sections['aws-installer']).toContain('lambda:CreateFunction');
  expect(sections['aws-installer'].split('installer-policy.json')[0]).not.toContain('s3:CreateBucket');
  expect(sections['gcp-installer']).toContain('The API run.googleapis.com must be enabled.');

  const same = sectionsOf({ 'old.json': OLD }, 'diff old.json old.json');
  expect(same['azure-manager']).toContain('Nothing changes.');
  expect(same['azure-installer']).toContain('It needs no new permissions.');
});
