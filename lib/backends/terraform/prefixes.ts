import type { IConstruct } from 'constructs';
import { mapPlaceholders } from '../../model/plan/deferred';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import type { BackendOptions } from '../backend';
import { isAttached, overlap, sharedOn } from '../construct-tree';
import type { Host } from './host';

interface Claim {
  readonly scope: IConstruct;
  readonly owner: string;
  readonly prefix: string;
  readonly shown: string;
}

/** Text that is equal for two stacks when their values are sure to be, whatever each calls its placeholders. */
function comparable(host: Host, text: string, options: BackendOptions): string {
  return mapPlaceholders(text, (name) => {
    const value = options.deferred.get(name);
    if (value.kind === 'input' && !options.settings.reusable) return host.fingerprint(options.input(name));
    return 'of' in value ? JSON.stringify({ ...value, of: comparable(host, value.of, options) }) : `<${name}>`;
  });
}

/** Refuses a stack whose names could equal, or be matched by the `*` grants of, another stack's on the host. */
export function claimPrefix(host: Host, options: BackendOptions, owner: string): void {
  const { scope, settings } = options;
  const claim: Claim = {
    scope,
    owner: `${settings.platform} ${comparable(host, owner, options)}`,
    prefix: comparable(host, settings.prefix, options),
    shown: quote(settings.prefix),
  };
  const claims = sharedOn<Claim[]>(host.stack, 'terraform.prefixes', () => []);
  const earlier = claims.find(
    (other) => other.owner === claim.owner && overlap(other.prefix, claim.prefix) && isAttached(other.scope),
  );
  if (earlier) {
    throw PermissionsError.of(
      {
        code: 'prefix-overlap',
        message: `the prefix ${claim.shown} overlaps the prefix ${earlier.shown} of the stack ${quote(earlier.scope.node.path)}, so the names and grants of one would reach the other`,
        fix: 'Give the stacks different ids, or prefixes of which neither starts with the other.',
      },
      { path: scope.node.path },
    );
  }
  claims.push(claim);
}
