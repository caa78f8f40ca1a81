// Checks for every type that runs a container.
import { quote } from '../basics/diagnostics';
import type { ComputeOptions } from '../plan/options';
import type { OptionProblem } from './built-in-type';

/** The values that a service takes for a numeric option. */
export interface OptionRange {
  readonly service: string;
  readonly min: number;
  readonly max: number;
}

/** The names that a service takes for environment variables. */
export interface EnvironmentRule {
  readonly service: string;
  /** What a name must match, and the same in words, to follow "Use". */
  readonly legal: { readonly pattern: RegExp; readonly inWords: string };
  /** Names that the service keeps for itself. */
  readonly reserved?: RegExp;
}

/** The sizes of the Consumption profile in an environment with workload profiles: a quarter of a CPU for each 512 MB. */
export const CONTAINER_APPS_MEMORY = { stepMb: 512, maxMb: 8192 } as const;

/** The smallest size of the Consumption profile that holds `memoryMb`. */
export function containerAppsMemoryMb(memoryMb: number): number {
  return Math.ceil(memoryMb / CONTAINER_APPS_MEMORY.stepMb) * CONTAINER_APPS_MEMORY.stepMb;
}

/** An error if the option `key` is given and lies outside the range. */
export function checkRange(key: string, value: number | undefined, range: OptionRange): OptionProblem[] {
  const { service, min, max } = range;
  if (value === undefined || (value >= min && value <= max)) return [];
  return [
    {
      severity: 'error',
      code: 'option-out-of-range',
      key,
      message: `${key} is ${value}, which ${service} refuses`,
      fix: `Give a value from ${min} to ${max}.`,
    },
  ];
}

/** An error for each name that the service would refuse. Values may be secret, so no message shows one. */
export function checkEnvironmentNames(
  environment: ComputeOptions['environment'],
  { service, legal, reserved }: EnvironmentRule,
): OptionProblem[] {
  return Object.keys(environment).flatMap((name) => {
    if (!legal.pattern.test(name)) {
      return environmentError(
        'illegal-environment-name',
        name,
        `has a name that ${service} refuses`,
        `Use ${legal.inWords}.`,
      );
    }
    if (!reserved?.test(name)) return [];
    return environmentError('reserved-environment-name', name, `is reserved by ${service}`, 'Rename or remove it.');
  });
}

/** The same for a Container App or a Container Apps job, to which the library gives `AZURE_CLIENT_ID`. */
export function checkContainerAppsEnvironment(environment: ComputeOptions['environment']): OptionProblem[] {
  const problems = checkEnvironmentNames(environment, {
    service: 'Container Apps',
    legal: { pattern: /^[A-Za-z_.-][\w.-]*$/, inWords: 'letters, digits, "_", "-" and ".", and no digit first' },
  });
  if (!Object.hasOwn(environment, 'AZURE_CLIENT_ID')) return problems;
  return [
    ...problems,
    environmentError(
      'reserved-environment-name',
      'AZURE_CLIENT_ID',
      "is already set, to the client id of the profile's identity",
      "Remove it. To pass another identity's client id, use a different variable name.",
    ),
  ];
}

function environmentError(code: string, name: string, what: string, fix: string): OptionProblem {
  return {
    severity: 'error',
    code,
    key: 'environment',
    message: `the environment variable ${quote(name)} ${what}`,
    fix,
  };
}
