import { TagManager } from 'aws-cdk-lib/core';
import type { Plan } from '../../model/plan/plan';
import type { Context } from './context';

/** The priority of `Tags.of(construct).add`. The app's tags are applied later, so at equal priority they win. */
const PRIORITY = 100;

/**
 * Tags every resource of the stack that takes tags. It cannot be an aspect, since it runs while aspects are being
 * applied.
 */
export function addTags({ tags }: Plan, { scope, values }: Context): void {
  if (!tags) return;
  for (const construct of scope.node.findAll()) {
    const manager = TagManager.of(construct);
    for (const [key, value] of Object.entries(tags)) manager?.setTag(key, values.resolve(value), PRIORITY);
  }
}
