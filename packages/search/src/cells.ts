import type { Graph } from '@rigidify/graph';
import type { PermutationGroup } from '@rigidify/group';
import { Partition } from '@rigidify/refine';

/**
 * Below the root, only pairs of cells this dense are complemented. A pair of half density shows whether one
 * above it was, so subproblems that differ only in their histories would no longer be isomorphic.
 */
export const NEARLY_COMPLETE = 7 / 8;

/** The stable partition of a stably colored graph with one vertex individualized. */
export function refinedAt(graph: Graph, vertex: number): Partition {
  const partition = Partition.ofStableColoring(graph);
  partition.individualize(vertex);
  partition.refine();
  return partition;
}

export function crowdedCells(partition: Partition): number[][] {
  const { lengths } = partition;
  const cells: number[][] = [];
  for (let cell = 0; cell < lengths.length; cell += lengths[cell])
    if (lengths[cell] > 1) cells.push(partition.membersOf(cell));
  return cells;
}

/** About how many 32-bit words a subproblem keeps alive that holds a graph and its group. */
export function weightOf(graph: Graph, { generators }: PermutationGroup): number {
  const forGraph = 2 * graph.edgeCount + 8 * graph.vertexCount;
  return generators.reduce((sum, { points }) => sum + 2 * points.length, forGraph);
}
