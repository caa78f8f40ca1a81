// On AWS and Google Cloud a vault is not a resource. It stands for all secrets whose names start with the vault's name.
import { quote, type Problem } from '../../model/basics/diagnostics';
import type { PlannedResource } from '../../model/plan/plan';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { Reference } from '../../model/declarations/stack-schema';
import type { Compilation, Target } from '../compilation';
import { refuseReference } from './invalid-reference';

/**
 * Secrets Manager ends a secret's ARN with six random characters. `IS_RANDOM` leaves out endings that look like a word.
 */
const MAY_BE_RANDOM = /-[A-Za-z0-9]{6}$|⟧$/;
const IS_RANDOM = /-(?![A-Za-z][a-z0-9]{5}$|[A-Z0-9]{6}$)[A-Za-z0-9]{6}$/;

/**
 * Throws if a vault's reference names a single secret, which its grants would not match. Returns a warning if it might.
 */
export function checkVaultReference(platform: PlatformName, { name, id }: Reference): Problem | undefined {
  if (platform === 'azure') return undefined;
  const separator = platform === 'aws' ? '/' : '_';
  const what = `a vault stands for the secrets whose names start with the vault's name and ${quote(separator)}`;
  const fix =
    'As "name", give only the part that the names of the secrets share. For a single secret, use the type "secret".';
  if (platform === 'aws' && (name ?? id)?.endsWith('/')) {
    refuseReference(`${quote(name ?? id)} ends in "/", but ${what}`, 'Leave the "/" out.');
  }
  if (id === undefined || name !== undefined) return undefined;
  if (platform === 'aws' && IS_RANDOM.test(id)) {
    refuseReference(`${quote(id)} is a single secret, but ${what}`, fix);
  }
  if (platform === 'aws' && !MAY_BE_RANDOM.test(id)) return undefined;
  return {
    code: 'secret-as-vault',
    message: `if ${quote(id)} is a single secret, no grant covers it, since ${what}`,
    fix,
  };
}

/**
 * Warns of a vault whose secrets' names all start with another vault's prefix. The names that the stack generates never
 * do.
 */
export function checkNameSpaces({ reporter }: Compilation, vaults: readonly Target<PlannedResource>[]): void {
  for (const { planned: outer, variables } of vaults) {
    if (!outer.existing || variables.secretPrefix === undefined) continue;
    const start = outer.cloudId + variables.secretPrefix.slice(-1);
    for (const { planned: inner } of vaults.filter(({ planned }) => planned.cloudId.startsWith(start))) {
      const message = `the names of the secrets in vault ${quote(inner.name)} start with the prefix of vault ${quote(outer.name)}, so every grant on ${quote(outer.name)} covers them too`;
      const fix = 'Rename the secrets of one of the two vaults.';
      reporter.warning({ code: 'nested-vault', message, fix, resource: inner.name }, inner.place);
    }
  }
}
