// Runs an app's aspects ahead of synthesis, so that a question sees what they add. Each still visits a construct once.
import type { IConstruct } from 'constructs';
import { sharedOn } from './construct-tree';

interface Aspect {
  visit(node: IConstruct): void;
}

const OURS = Symbol.for('alien-permissions.aspect');
const VISITED = Symbol.for('alien-permissions.visited');

/**
 * An aspect may keep adding constructs for ever. We stop after this many rounds, and the framework reports it at
 * synthesis.
 */
const MOST_ROUNDS = 100;

/** Marks an aspect as the library's own. `runAspects` leaves it for the framework to run at synthesis. */
export function ourAspect(visit: Aspect['visit']): Aspect {
  return { visit, [OURS]: true } as Aspect;
}

function visitedByFramework(construct: IConstruct): WeakSet<IConstruct> {
  return sharedOn(construct.node.root, 'visited', () => new WeakSet<IConstruct>());
}

/** Notes that the framework's own run of the aspects has visited everything below `scope`. */
export function markVisited(scope: IConstruct): void {
  const visited = visitedByFramework(scope);
  for (const node of scope.node.findAll()) visited.add(node);
}

/**
 * Has every aspect visit each construct that it has not yet seen. `aspectsAt` gives a construct's aspects, in order.
 */
export function runAspects(root: IConstruct, aspectsAt: (node: IConstruct) => readonly Aspect[]): void {
  const done = visitedByFramework(root);
  for (let round = 0, isBusy = true; isBusy && round < MOST_ROUNDS; round++) {
    isBusy = false;
    for (const node of root.node.findAll().filter((one) => !done.has(one))) {
      for (const aspect of aspectsAt(node).filter((one) => !(OURS in one) && !visitsOf(one).has(node))) {
        aspect.visit(node);
        isBusy = true;
      }
    }
  }
}

/**
 * The constructs that an aspect has visited. The first call also makes the aspect skip those when the framework runs it
 * later.
 */
function visitsOf(aspect: Aspect & { [VISITED]?: WeakSet<IConstruct> }): WeakSet<IConstruct> {
  if (aspect[VISITED]) return aspect[VISITED];
  const [visit, visited] = [aspect.visit.bind(aspect), new WeakSet<IConstruct>()];
  const once = (node: IConstruct): void => {
    if (visited.has(node)) return;
    visited.add(node);
    visit(node);
  };
  Object.defineProperties(aspect, {
    [VISITED]: { value: visited },
    visit: { value: once, configurable: true, writable: true },
  });
  return visited;
}
