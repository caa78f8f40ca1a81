import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { writeWhole } from '../../files/output/write-whole';
import { isRecord } from '../../model/basics/collections';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import type { FormatName } from '../../model/plan/formats';
import type { Plan } from '../../model/plan/plan';

const MARK = 'Rendered by alien-permissions';
const TERRAFORM_MARK = new RegExp(`^\\{\\n {2}"//": "${MARK}: ([^"]+)",`);
const ARM_MARK = new RegExp(`^\\{\\n {2}"metadata": \\{ "comments": "${MARK}: `);

/** What Terraform leaves in a folder in which it has run. */
const TERRAFORM_LEFTOVERS = ['.terraform', '.terraform.lock.hcl', 'terraform.tfstate'];

const OUR_SECTIONS = ['Conditions', 'Outputs', 'Parameters', 'Resources'];

/** Names what a template deploys. The setup part has the name of the whole stack, since a stack may be split later. */
function describeDeployment({ stack, platform, part }: Plan): string {
  return `${part === 'live' ? 'the live part of ' : ''}${stack} on ${platform}`;
}

/**
 * A CloudFormation template has no mark, since every byte counts against its size limit. Ours are recognised by their
 * exact layout, and by logical ids that end in the CDK's hash. The CDK's own files lack the final newline.
 */
function isOurCloudFormation(text: string): boolean {
  let template: unknown;
  try {
    template = JSON.parse(text);
  } catch {
    return false;
  }
  if (!isRecord(template) || !isRecord(template.Resources)) return false;
  const isOurs = ([id, resource]: [string, unknown]): boolean =>
    /[0-9A-F]{8}$/.test(id) && isRecord(resource) && !resource.Metadata;
  return (
    [undefined, 1].some((indent) => text === `${JSON.stringify(template, undefined, indent)}\n`) &&
    Object.keys(template).every((key) => OUR_SECTIONS.includes(key)) &&
    Object.entries(template.Resources).every(isOurs)
  );
}

/** Terraform destroys whatever a folder's state has and its files lack, so each folder must keep to one deployment. */
function refuseOtherDeployment(ours: string, theirs: string, file: string, cwd: string): void {
  if (theirs === ours || !TERRAFORM_LEFTOVERS.some((name) => existsSync(resolve(cwd, dirname(file), name)))) return;
  throw PermissionsError.of({
    code: 'other-deployment',
    message: `${quote(file)} holds ${theirs}, which Terraform would destroy if ${ours} replaced it`,
    fix: 'Give each a folder of its own with --out, or remove the file first.',
  });
}

/** Writes a template. A file that exists is replaced only if `render` wrote it. */
export function writeTemplate(plan: Plan, format: FormatName, text: string, file: string, cwd: string): void {
  const ours = describeDeployment(plan);
  if (format === 'cloudformation') return writeWhole(file, text, cwd, isOurCloudFormation);
  if (format === 'arm') {
    const marked = `{\n  "metadata": { "comments": "${MARK}: ${ours}" },${text.slice(1)}`;
    return writeWhole(file, marked, cwd, (earlier) => ARM_MARK.test(earlier));
  }
  writeWhole(file, `{\n  "//": "${MARK}: ${ours}",${text.slice(1)}`, cwd, (earlier) => {
    const theirs = TERRAFORM_MARK.exec(earlier)?.[1];
    if (theirs !== undefined) refuseOtherDeployment(ours, theirs, file, cwd);
    return theirs !== undefined;
  });
}
