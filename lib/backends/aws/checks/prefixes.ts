import type { Stack } from 'aws-cdk-lib/core';
import { mapPlaceholders } from '../../../model/plan/deferred';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import type { BackendOptions } from '../../backend';
import { isAttached, overlap } from '../../construct-tree';
import { hostState } from '../host';

/** Refuses a stack whose names could equal, or be matched by the `*` grants of, another stack's on the host. */
export function claimPrefix(host: Stack, { scope, settings, deferred, input }: BackendOptions): void {
  // Two stacks may call one token by different names.
  const comparable = mapPlaceholders(settings.prefix, (name) =>
    deferred.get(name).kind === 'input' ? input(name) : `<${name}>`,
  );
  const shown = quote(settings.prefix);
  const { prefixes } = hostState(host);
  const earlier = prefixes.find((other) => overlap(other.comparable, comparable) && isAttached(other.scope));
  if (earlier) {
    throw PermissionsError.of(
      {
        code: 'prefix-overlap',
        message: `the prefix ${shown} overlaps the prefix ${earlier.shown} of the stack ${quote(earlier.scope.node.path)}, so the names and grants of one would reach the other`,
        fix: 'Give the stacks different ids, or prefixes of which neither starts with the other.',
      },
      { path: scope.node.path },
    );
  }
  prefixes.push({ scope, comparable, shown });
}
