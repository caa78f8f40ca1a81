import type { PlatformSettings } from '../declarations/access-model';
import { defined } from '../basics/collections';
import { placeholder } from './deferred';

/** A value that each customer gives to a reusable template. */
export interface Input {
  readonly description: string;
  /** A regular expression for the whole value. It must mean the same in JavaScript, Terraform and CloudFormation. */
  readonly pattern: string;
  /** The pattern in words, to follow "must be". */
  readonly expected: string;
  /** The default value. An empty string makes the input optional, with no value. @default - the input is required */
  readonly default?: string;
}

/** The inputs, each named after the platform option that it replaces. */
export const INPUTS = {
  externalId: {
    description: 'The external id that the vendor has given you. It is yours alone.',
    pattern: '[\\w+=,.@:/-]{2,}',
    expected: 'two or more letters, digits and the signs _+=,.@:/-',
  },
  permissionsBoundary: {
    description: 'The ARN of the managed policy that every role gets as its permissions boundary, if any.',
    pattern: 'arn:aws[a-z-]*:iam::([0-9]{12}|aws):policy/[\\w+=,.@/-]+',
    expected: 'the ARN of a managed policy',
    default: '',
  },
  rolePath: {
    description: 'The IAM path of every role and managed policy.',
    pattern: '/([\\w+=,.@-]+/)*',
    expected: 'a path that starts and ends with a slash, such as /vendors/',
    default: '/',
  },
  project: {
    description: 'The id of the project to deploy to.',
    pattern: '[a-z]([a-z0-9-]{0,28}[a-z0-9])?',
    expected: 'a project id such as my-project',
  },
  projectNumber: {
    description: "The project's number, which the manager may not look up.",
    pattern: '[0-9]+',
    expected: 'digits',
  },
  region: {
    description: 'The region to deploy to.',
    pattern: '[a-z]+(-[a-z0-9]+)+',
    expected: 'a region such as europe-west1',
  },
  subscriptionId: {
    description: "The subscription to deploy to. It must be the azurerm provider's.",
    // The prefix is a hash of it, so capitals would rename every resource.
    pattern: '[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}',
    expected: 'a UUID in lower case',
  },
  location: {
    description: 'The location to deploy to.',
    pattern: '[A-Za-z][A-Za-z0-9 ]+',
    expected: 'a location such as westeurope',
  },
} satisfies Record<string, Input>;

export type InputName = keyof typeof INPUTS;

/** Cannot clash with the placeholder of a user's token, which starts with a top-level key of the stack. */
const START = 'input.';

export function inputPlaceholder(name: InputName): string {
  return placeholder(START + name);
}

/** The input that a placeholder stands for. Undefined for any other placeholder. */
export function inputBehind(placeholderName: string): InputName | undefined {
  const name = placeholderName.slice(START.length);
  return placeholderName.startsWith(START) && Object.hasOwn(INPUTS, name) ? (name as InputName) : undefined;
}

/** `settings`, with each value that belongs to one customer replaced by an input. */
export function withInputs(settings: PlatformSettings): PlatformSettings {
  const input = inputPlaceholder;
  switch (settings.name) {
    case 'aws':
      return defined({
        ...settings,
        manager: settings.manager && { ...settings.manager, externalId: input('externalId') },
        permissionsBoundary: input('permissionsBoundary'),
        rolePath: input('rolePath'),
      });
    case 'gcp':
      return defined({ ...settings, project: input('project'), region: input('region'), projectNumber: undefined });
    case 'azure':
      return { ...settings, subscriptionId: input('subscriptionId'), location: input('location') };
  }
}
