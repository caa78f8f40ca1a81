import { inputBehind } from '../../model/plan/inputs';
import type { Plan } from '../../model/plan/plan';
import type { Passed } from './template';
import type { ArmContext } from './context';

/** The values that a reusable template takes from its deployment. Every template in it reads them as variables. */
export interface ArmInputs {
  /** The sections of the outermost template. */
  readonly parameters?: object;
  readonly variables?: object;
  /** What each nested template is handed. */
  readonly passed: Readonly<Record<string, Passed>>;
  /** The variable for a placeholder of the Plan's, if it has one. */
  supply(name: string): string | undefined;
}

export function inputsOf(plan: Plan, compute: ArmContext['compute']): ArmInputs {
  if (!plan.reusable) return { passed: {}, supply: () => undefined };
  const value = (expression: string): string => compute(() => expression);
  const parameters: Record<string, { readonly type: string; readonly [key: string]: unknown }> = {
    // The other formats work these digits out, but ARM has no function for SHA-256.
    ...(plan.deferred.stackUid && {
      prefixDigits: {
        type: 'string',
        minLength: 8,
        maxLength: 8,
        metadata: {
          description: `The eight hex digits that the vendor has given you. They start the SHA-256 of SUBSCRIPTION_ID/${plan.stack}, and end the name of the resource group.`,
        },
      },
    }),
    location: {
      type: 'string',
      defaultValue: value('deployment().location'),
      metadata: { description: 'The location to deploy to.' },
    },
    tags: { type: 'object', defaultValue: {}, metadata: { description: 'Tags for everything that takes them.' } },
  };
  const names = ['subscriptionId', ...Object.keys(parameters)];
  const source = (name: string): string => (name in parameters ? `parameters('${name}')` : `subscription().${name}`);
  // The schemas allow 63 characters for a container's name, even as an expression, so the digits get a short name.
  const short = (name: string): string => (name === 'prefixDigits' ? 'hex' : name);
  const variable = (name: string): string => value(`variables('${short(name)}')`);
  return {
    parameters,
    variables: Object.fromEntries(names.map((name) => [short(name), value(source(name))])),
    passed: Object.fromEntries(
      names.map((name) => [
        short(name),
        {
          type: parameters[name]?.type ?? 'string',
          value: variable(name),
          inside: value(`parameters('${short(name)}')`),
        },
      ]),
    ),
    supply(name) {
      const input = name === 'stackUid' ? 'prefixDigits' : inputBehind(name);
      return input && variable(input);
    },
  };
}
