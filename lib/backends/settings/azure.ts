import { containerAppsMemoryMb } from '../../model/resource-types/compute-checks';

// The settings of Azure resources that Terraform and ARM templates share.

/** The serverless workload profile, which costs nothing while nothing runs. */
export const WORKLOAD_PROFILE = 'Consumption';

export const LOG_RETENTION_DAYS = 30;

/** A deleted container is kept for as long as Azure can recover a deleted storage account. */
export const CONTAINER_RECOVERY_DAYS = 14;

export const BUILD_MEMORY_MB = 4096;

/** The Consumption profile takes memory and CPU only in this ratio. */
const MB_PER_CPU = 2048;

/** Runs its arguments in one shell until one fails. `set -e` would run on after a failure to the left of `&&`. */
const RUN_EACH = 'for command do eval "$command" || exit; done';

/** The smallest container that holds `memoryMb`. */
export function containerSize(memoryMb: number): { readonly cpu: number; readonly memory: string } {
  const sizeMb = containerAppsMemoryMb(memoryMb);
  return { cpu: sizeMb / MB_PER_CPU, memory: `${sizeMb / 1024}Gi` };
}

/** The arguments with which `/bin/sh` runs a build's commands. */
export function shellArguments(commands: readonly string[]): string[] {
  return ['-c', RUN_EACH, 'build', ...commands];
}

/** Container Apps, like Kubernetes, reads `$(NAME)` in a value or an argument as a variable, and `$$` as `$`. */
export function escapeForContainer(text: string): string {
  return text.replace(/\$(?=[$(])/g, '$$$$');
}

/**
 * Seconds as an ISO 8601 duration, in the form that Azure returns (`PT1M`, not `PT60S`). Any other form would show as a
 * change in every plan.
 */
export function duration(total: number): string {
  const [minutes, seconds] = [Math.floor(total / 60), total % 60];
  return `PT${minutes > 0 ? `${minutes}M` : ''}${seconds > 0 ? `${seconds}S` : ''}`;
}

/** An RSA key, the kind that Azure's services take, which rotates every year. */
export const KEY_PROPERTIES = {
  kty: 'RSA',
  keySize: 3072,
  keyOps: ['decrypt', 'encrypt', 'unwrapKey', 'wrapKey'],
  rotationPolicy: { lifetimeActions: [{ action: { type: 'rotate' }, trigger: { timeAfterCreate: 'P1Y' } }] },
};
