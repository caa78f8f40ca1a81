import { CfnParameter, Fn, type Stack } from 'aws-cdk-lib/core';
import { MAX_PREFIX_LENGTH, placeholder } from '../../../model/plan/deferred';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import type { BackendOptions } from '../../backend';
import { publicId } from './public-ids';

export const STACK_UID = 'stackUid';

/** The eight hex digits that end the default prefix. The live part cuts them from its parameter. */
export function uidToken(host: Stack, options: BackendOptions): string {
  const { part, prefix } = options.settings;
  // `Aws.STACK_ID` would mean another CDK stack when that stack uses one of our names. `host.stackId` always means this
  // one.
  if (part !== 'live') return Fn.select(0, Fn.split('-', Fn.select(2, Fn.split('/', host.stackId))));
  const [head] = prefix.split(placeholder(STACK_UID));
  const parameter = prefixOfSetup(host, options, `${head}[0-9a-f]{8}`, `"${head}" and eight hex digits`);
  return Fn.select(head.split('-').length - 1, Fn.split('-', parameter));
}

/**
 * The user's token behind a placeholder. If the prefix is made of the CloudFormation stack's name, the live part must
 * use the setup's name and not its own, so it gets a parameter.
 */
export function inputToken(host: Stack, options: BackendOptions, name: string): string {
  const { scope, settings, input } = options;
  const token = input(name);
  if (!settings.prefix.includes(placeholder(name))) return token;
  if (settings.part !== 'live' || !/"Ref":"AWS::Stack(Name|Id)"/.test(JSON.stringify(host.resolve(token))))
    return token;
  if (settings.prefix === placeholder(name)) {
    const pattern = `[a-z][a-z0-9-]{0,${MAX_PREFIX_LENGTH - 1}}`;
    return prefixOfSetup(host, options, pattern, `up to ${MAX_PREFIX_LENGTH} lower-case letters, digits and hyphens`);
  }
  throw PermissionsError.of(
    {
      code: 'prefix-of-other-stack',
      message: `the prefix ${quote(settings.prefix)} is made of the CloudFormation stack's name or id, so the live part would get another prefix than the setup part`,
      fix: "Give Aws.STACK_NAME alone, or give the live part a CfnParameter that takes the setup's prefix.",
    },
    { path: scope.node.path },
  );
}

function prefixOfSetup(host: Stack, { scope }: BackendOptions, pattern: string, inWords: string): string {
  const id = publicId(host, scope, 'Prefix');
  const parameter = new CfnParameter(scope, '@prefix', {
    description: `The output ${id} of the setup stack.`,
    allowedPattern: `^${pattern}$`,
    constraintDescription: `must be the output ${id} of the setup stack: ${inWords}`,
  });
  parameter.overrideLogicalId(id);
  return parameter.valueAsString;
}
