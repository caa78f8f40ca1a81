import type { Construct } from 'constructs';
import { OwnedResource, type ComputeProps } from './owned-resource';
import type { Trigger } from './wiring';

/** Options of a `Build`. */
export interface BuildProps extends ComputeProps {
  /** Shell commands, run in order. The build stops at the first command that fails. */
  readonly commands: string[];
  /** How long one run may take. @default 3600 */
  readonly timeoutSeconds?: number;
  /** The schedules that start the build. @default - none */
  readonly triggers?: Trigger[];
}

/** Commands that run on request in a container: a CodeBuild project, a Cloud Build trigger or a Container Apps job. */
export class Build extends OwnedResource {
  public constructor(scope: Construct, id: string, props: BuildProps) {
    super(scope, id, 'build', props);
  }
}
