import { isDeferred } from '../../../model/plan/deferred';
import { LIMITS } from '../../../model/clouds/limits';
import { cloudFormationStackName } from '../../../model/plan/formats';
import { type DeploySteps, type Rendered, shellWord, placeholderWord } from './steps';

const CONSOLE = 'https://console.aws.amazon.com/cloudformation/home';

export function cloudFormationSteps({ plan, file, text }: Rendered): DeploySteps {
  const { Parameters = {} } = JSON.parse(text) as { Parameters?: Record<string, { Default?: unknown }> };
  const needed = Object.keys(Parameters).filter((name) => Parameters[name].Default === undefined);
  const valueOf = (name: string): string => (name.endsWith('Prefix') ? 'PREFIX' : placeholderWord(name));
  const live = plan.part === 'live';
  const prefix = isDeferred(plan.prefix) ? 'PREFIX' : plan.prefix;
  // The manager's sets allow exactly this name for the live part.
  const name = live ? `${prefix}-live` : cloudFormationStackName(plan.stack);
  const large = Buffer.byteLength(text) > LIMITS['aws-template-inline-size'].value;
  const command = [
    'aws cloudformation deploy',
    `--template-file ${shellWord(file)}`,
    `--stack-name ${shellWord(name)}`,
    ...(live ? [] : ['--capabilities CAPABILITY_NAMED_IAM']),
    ...(needed.length > 0 ? [`--parameter-overrides ${needed.map((key) => `${key}=${valueOf(key)}`).join(' ')}`] : []),
    ...(large ? ['--s3-bucket BUCKET'] : []),
  ];
  const bucket = live
    ? 'The profile "management" must be able to read and write BUCKET, and by default it has no such bucket. With --format terraform no bucket is needed.'
    : 'BUCKET is any bucket of yours.';
  const notes = [
    ...(live && prefix === 'PREFIX' ? ["PREFIX is the prefix that the setup part's stack gives as an output."] : []),
    ...(large ? [`CloudFormation reads a template of this size only from S3. ${bucket}`] : []),
    ...(plan.reusable ? ['Give tags as CloudFormation stack tags, with --tags or in the console.'] : []),
  ];
  if (!plan.reusable || live) return { commands: [command], notes };
  const query = [
    'templateURL=TEMPLATE_URL',
    `stackName=${name}`,
    ...needed.map((key) => `param_${key}=${valueOf(key)}`),
  ];
  return {
    commands: [command],
    handOver: `${CONSOLE}?region=REGION#/stacks/create/review?${query.join('&')}`,
    notes: ['TEMPLATE_URL is the https address of the file in an S3 bucket that the customer may read.', ...notes],
  };
}
