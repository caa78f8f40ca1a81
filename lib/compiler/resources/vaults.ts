// On AWS and Google Cloud a vault is a name space of secrets, and not a resource.
import { quote, type Problem } from '../../model/basics/diagnostics';
import type { PlannedResource } from '../../model/plan/plan';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { Reference } from '../../model/declarations/stack-schema';
import type { Compilation, Target } from '../compilation';
import { refuseReference } from './invalid-reference';

/** Secrets Manager ends the ARN of a secret in six random letters and digits. Few look like a word. */
const MAY_BE_RANDOM = /-[A-Za-z0-9]{6}$|⟧$/;
const IS_RANDOM = /-(?![A-Za-z][a-z0-9]{5}$|[A-Z0-9]{6}$)[A-Za-z0-9]{6}$/;

/** Throws if a reference to a vault names one secret, and gives a warning if it may. The grants would not match it. */
export function checkVaultReference(platform: PlatformName, { name, id }: Reference): Problem | undefined {
  if (platform === 'azure') return undefined;
  const separator = platform === 'aws' ? '/' : '_';
  const what = `a vault is the secrets whose names start with its own and ${quote(separator)}`;
  const fix = `Give that start alone as "name". For one secret, declare a resource of a type whose id is the secret's.`;
  if (platform === 'aws' && (name ?? id)?.endsWith('/')) {
    refuseReference(`${quote(name ?? id)} ends in "/", and ${what}`, 'Leave the "/" out.');
  }
  if (id === undefined || name !== undefined) return undefined;
  if (platform === 'aws' && IS_RANDOM.test(id)) {
    refuseReference(`${quote(id)} is one secret, and ${what}`, fix);
  }
  if (platform === 'aws' && !MAY_BE_RANDOM.test(id)) return undefined;
  return { code: 'secret-as-vault', message: `if ${quote(id)} is a secret, no grant covers it, since ${what}`, fix };
}

/** Warns of a vault whose name space lies inside another's. The names that the stack makes never do. */
export function checkNameSpaces({ reporter }: Compilation, vaults: readonly Target<PlannedResource>[]): void {
  for (const { planned: outer, variables } of vaults) {
    if (!outer.existing || variables.secretPrefix === undefined) continue;
    const start = outer.cloudId + variables.secretPrefix.slice(-1);
    for (const { planned: inner } of vaults.filter(({ planned }) => planned.cloudId.startsWith(start))) {
      const message = `vault ${quote(inner.name)} lies inside the name space of ${quote(outer.name)}, so every grant on that one reaches its secrets too`;
      const fix = 'Move the secrets of one of them to another name.';
      reporter.warning({ code: 'nested-vault', message, fix, resource: inner.name }, inner.place);
    }
  }
}
