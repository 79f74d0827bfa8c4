// The upper bound: whether a set is a witness, from the definitions.
import type { Steps } from './format.js';
import { cellsOf, refine, restrict, type Graph } from './graph.js';
import type { Group } from './group.js';
import { orbitsOf, type Dense } from './orbit.js';

/** The vertices that still share a color once these are individualized and the coloring is refined. */
export function leftAlike(graph: Graph, witness: readonly number[]): number[] {
  const singletons = witness.map((vertex) => [vertex]);
  return cellsOf(refine(graph, singletons, false))
    .filter((cell) => cell.length > 1)
    .flat();
}

/**
 * Whether no automorphism but the identity fixes the witness. If none moves a vertex to another of its cell, all
 * fix it, and it may be individualized too.
 */
export function* isFixingSet(graph: Graph, witness: readonly number[]): Steps<boolean> {
  const rest = restrict(graph, leftAlike(graph, witness));
  const n = rest.colors.length;
  // Two copies side by side, so that a color means the same in both.
  const neighbors = [...rest.neighbors, ...rest.neighbors.map((row) => row.map((vertex) => vertex + n))];
  let both = refine({ neighbors, colors: Int32Array.from([...rest.colors, ...rest.colors]) }, [], false);
  for (let cell; (cell = smallestCell(both)); both = refine(both, [[cell[0], cell[0] + n]], true)) {
    for (const image of cell.slice(cell.length / 2 + 1)) {
      if (yield* areIsomorphic(refine(both, [[cell[0], image]], true))) return false;
    }
  }
  return true;
}

/** Whether the two halves of a stably colored graph are isomorphic. They are if each cell has one vertex of each. */
function* areIsomorphic(both: Graph): Steps<boolean> {
  yield;
  const n = both.colors.length / 2;
  if (cellsOf(both).some((cell) => 2 * cell.filter((vertex) => vertex < n).length !== cell.length))
    return false;
  const cell = smallestCell(both);
  if (!cell) return true;
  for (const image of cell.slice(cell.length / 2)) {
    if (yield* areIsomorphic(refine(both, [[cell[0], image]], true))) return true;
  }
  return false;
}

/** The smallest cell with several vertices in each half, ascending. */
function smallestCell(both: Graph): number[] | undefined {
  return cellsOf(both)
    .filter((cell) => cell.length > 2)
    .sort((a, b) => a.length - b.length)[0];
}

/** A set that lacks at most one point of each orbit is a base, since that point has nowhere to go. */
export function isPlainlyBase(
  generators: readonly Dense[],
  degree: number,
  witness: ReadonlySet<number>,
): boolean {
  return orbitsOf(generators, degree).every(
    (orbit) => orbit.filter((point) => !witness.has(point)).length < 2,
  );
}

/** Whether a set is a base of a group whose chain prefers its points as roots. */
export function* isBase(group: Group, witness: ReadonlySet<number>): Steps<boolean> {
  const within = (): boolean => group.levels.every(({ root }) => witness.has(root));
  if (within()) yield* group.complete();
  return within();
}
