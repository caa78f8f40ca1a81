import { getOrCreate } from '../../model/basics/collections';
import type { Edge } from './edge';

/** Steps from each of many actors to each of many others, as between the apps of one Azure environment. */
export interface SharedSteps {
  readonly callers: ReadonlySet<string>;
  /** For each actor that the steps lead to, a function that makes the step from a given caller. All are certain. */
  readonly targets: ReadonlyMap<string, (from: string) => Edge>;
}

/** The graph in which paths are sought. */
export interface Graph<End extends Edge> {
  readonly shared?: SharedSteps;
  /** The other steps from an actor to others. */
  stepsFrom(name: string): readonly Edge[];
  /** The steps from an actor that reach what is sought. */
  endsFrom(name: string): readonly End[];
}

export interface Path<End extends Edge> {
  readonly steps: readonly Edge[];
  readonly end: End;
}

const isDirect = ({ kind }: Edge): boolean => kind === 'holds' || kind === 'access' || kind === 'effect';
const isCertain = ({ truth }: Edge): boolean => truth === true;

/** Best first: certain before uncertain, and then direct before indirect. */
const STANDARDS: readonly ((edge: Edge) => boolean)[] = [
  (edge): boolean => isCertain(edge) && isDirect(edge),
  isCertain,
  isDirect,
  (): boolean => true,
];

/** For each start that reaches an end, the shortest of its best paths. Only steps reachable from a start are read. */
export function findPaths<End extends Edge>(starts: readonly string[], graph: Graph<End>): Map<string, Path<End>> {
  const reached = new Set(starts);
  const arriving = new Map<string, Edge[]>();
  const ends: End[] = [];
  const callers: string[] = [];
  for (const name of reached) {
    if (graph.shared?.callers.has(name) && callers.push(name) === 1)
      for (const target of graph.shared.targets.keys()) reached.add(target);
    for (const end of graph.endsFrom(name)) ends.push(end);
    for (const edge of graph.stepsFrom(name)) {
      reached.add(edge.to);
      getOrCreate(arriving, edge.to, () => []).push(edge);
    }
  }

  // Searching backwards from the ends serves every start at once.
  const trees = STANDARDS.map((meets) => {
    const next = new Map<string, Edge>();
    for (const end of ends) if (meets(end) && !next.has(end.from)) next.set(end.from, end);
    let waiting = callers;
    for (const name of next.keys()) {
      const edges = arriving.get(name) ?? [];
      // The nearest target serves all the callers.
      const shared = graph.shared?.targets.get(name);
      const taken = shared ? waiting.filter((from) => !next.has(from)).map(shared) : [];
      if (shared) waiting = [];
      for (const edge of [...edges, ...taken]) if (meets(edge) && !next.has(edge.from)) next.set(edge.from, edge);
    }
    return next;
  });

  const last = new Set<Edge>(ends);
  const paths = new Map<string, Path<End>>();
  for (const start of starts) {
    const next = trees.find((tree) => tree.has(start));
    if (!next) continue;
    const steps = [next.get(start) as Edge];
    while (!last.has(steps[steps.length - 1])) steps.push(next.get(steps[steps.length - 1].to) as Edge);
    paths.set(start, { steps, end: steps[steps.length - 1] as End });
  }
  return paths;
}

export function isDirectPath({ steps }: Path<Edge>): boolean {
  return steps.every(isDirect);
}
