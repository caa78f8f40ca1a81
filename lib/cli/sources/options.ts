import type { Diagnostic } from '../../model/basics/diagnostics';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { PartName } from '../../model/declarations/access-model';
import type { OptionSpec } from '../command';

export interface SourceOptions {
  /** @default - the current folder */
  readonly from?: readonly string[];
  /** @default - all that the source has */
  readonly platform?: PlatformName;
  /** @default - the stack file's part; for an app with both parts, the setup part */
  readonly part?: PartName;
  /** A stack, its host stack, or `host/stack`. @default - all */
  readonly stack?: string;
  /** The environment of the stack files. Only `diff` takes more than one. @default - none */
  readonly env?: readonly string[];
  /** `KEY=VALUE`, for the templates. @default - none */
  readonly parameter?: readonly string[];
  readonly cwd: string;
  /** Called with each warning about the source. @default - warnings are dropped */
  warn?(diagnostic: Diagnostic): void;
  progress?(step: string): void;
}

export const PART_OPTION: OptionSpec = {
  flags: '--part <part>',
  description: "setup is what the customer deploys, and live what the manager deploys (default: the source's part)",
  choices: ['all', 'setup', 'live'],
};
