// Files of other tools that are not templates, and how to get a template from each.
import { basename } from 'node:path';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import { readAsLatin1 } from '../text/text-file';

interface OtherTool {
  readonly name: RegExp;
  /** What its text must match. @default - anything */
  readonly text?: RegExp;
  readonly noun: string;
  fix(file: string): string;
}

const TOOLS: readonly OtherTool[] = [
  {
    name: /\.bicep$/i,
    noun: 'a Bicep file',
    fix: (file) => `Run \`az bicep build --file ${file}\`, and name the ARM template that it writes.`,
  },
  {
    name: /\.bicepparam$/i,
    noun: 'a Bicep parameter file',
    fix: (file) =>
      `Run \`az bicep build-params --file ${file}\`, and name the JSON that it writes beside the template.`,
  },
  {
    name: /^serverless\.(ya?ml|json|[jt]s)$/i,
    text: /^[ \t]{0,2}["']?service["']?\s*:/m,
    noun: 'a file of the Serverless Framework',
    fix: () => 'Run `serverless package`, and name .serverless/cloudformation-template-update-stack.json.',
  },
  {
    name: /plan|\.(out|bin|binary)$/i,
    text: /^PK.{20,40}tfplan/s,
    noun: "a plan in Terraform's binary form",
    fix: (file) =>
      `Run \`terraform show -json ${file} > plan.json\` and name that, or name the configuration's folder.`,
  },
  {
    name: /^terragrunt\.hcl$/,
    noun: 'a Terragrunt file',
    fix: () => 'Name the folder of its Terraform module, or the JSON that `terragrunt show -json` prints for a plan.',
  },
];

/** Throws if one of the files is another tool's, and says what to run. `shown` gives a path's name for the message. */
export function refuseOtherTools(paths: readonly string[], shown: (path: string) => string): void {
  for (const path of paths) {
    const tool = TOOLS.find(({ name, text }) => name.test(basename(path)) && (!text || text.test(readAsLatin1(path))));
    if (!tool) continue;
    const message = `${quote(shown(path))} is ${tool.noun}, which is not read`;
    throw PermissionsError.of({ code: 'no-template', message, fix: tool.fix(shown(path)) });
  }
}

/** Throws if a file that was named as a source is an app's code. */
export function refuseProgram(given: string): void {
  if (!/\.([cm]?[jt]s|py|go|java|cs)$/i.test(given)) return;
  throw PermissionsError.of({
    code: 'no-template',
    message: `${quote(given)} is a program, and the commands never run one`,
    fix: 'Run `cdk synth` or `cdktf synth`, and name the output folder, such as cdk.out.',
  });
}
