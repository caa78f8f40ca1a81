import type { Construct } from 'constructs';
import type { Ingress } from './enums';
import { OwnedResource, type ComputeProps } from './owned-resource';
import type { Trigger } from './wiring';

/** Options of a `Function`. */
export interface FunctionProps extends ComputeProps {
  /** Memory in megabytes. Azure rounds it up to a multiple of 512. @default 512 */
  readonly memoryMb?: number;
  /** How long one request may take. Azure has no such setting. @default 30 */
  readonly timeoutSeconds?: number;
  /** Who can call the function. @default Ingress.PRIVATE */
  readonly ingress?: Ingress;
  /** The port that the container listens on, on GCP and Azure. @default 8080 */
  readonly port?: number;
  /** The queues and schedules that invoke the function. @default - none */
  readonly triggers?: Trigger[];
}

/** A container that serves requests: a Lambda function, a Cloud Run service or a Container App. */
export class Function extends OwnedResource {
  public constructor(scope: Construct, id: string, props: FunctionProps) {
    super(scope, id, 'function', props);
  }
}
