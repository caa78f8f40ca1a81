import type { Stack } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import { hexHash } from '../../../model/basics/hash';
import { isAttached } from '../../construct-tree';
import { hostState } from '../host';

// Deployment scripts name outputs and parameters. Changing this file breaks them.

const READABLE_LENGTH = 96;

/**
 * The logical id of a stack's output or parameter, such as `MyAppPrefix`.
 *
 * People type it, so it has a hash only where the stack is not directly in its host, or its id is not plain words.
 */
export function publicId(host: Stack, scope: IConstruct, name: string): string {
  const path = scope.node.scopes.slice(host.node.scopes.length).map(({ node }) => node.id);
  const words = path.flatMap((id) => id.match(/[A-Za-z0-9]+/g) ?? []);
  const readable = words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  const plain = path.length === 1 && path[0].length <= READABLE_LENGTH && /^[\w-]+$/.test(path[0]);
  const stem = plain ? readable : readable.slice(0, READABLE_LENGTH) + hexHash(path.join('/')).toUpperCase();

  const { stems } = hostState(host);
  const earlier = stems.get(stem);
  if (earlier && earlier !== scope && isAttached(earlier)) {
    throw PermissionsError.of(
      {
        code: 'duplicate-output',
        message: `this stack and the stack ${quote(earlier.node.path)} would both use the name ${quote(stem + name)} in one template`,
        fix: 'Give one of them an id that differs in more than case and punctuation.',
      },
      { path: scope.node.path },
    );
  }
  stems.set(stem, scope);
  return stem + name;
}
