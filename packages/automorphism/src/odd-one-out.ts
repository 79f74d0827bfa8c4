import type { Partition } from '@rigidify/refine';

/** In a smaller cell, any vertex is good enough. */
const LARGE_CELL = 2000;
/** How many edges a look at one vertex may visit. */
const GLANCE = 4000;
/** If this many vertices look alike, the cell is probably an orbit. */
const PATIENCE = 6;

/**
 * Of some vertices of a cell, the one whose refinement parts soonest from that of the first. In a large cell
 * with no symmetry, such as a random regular graph, all the others then part from it as soon.
 */
export function oddOneOut(partition: Partition, cell: number): number {
  const { elements, lengths } = partition;
  let best = elements[cell];
  if (lengths[cell] < LARGE_CELL) return best;
  const mark = partition.cellCount;
  const hashes: number[] = [];
  let common = Infinity;
  for (const [i, vertex] of elements.slice(cell, cell + 8 * Math.sqrt(lengths[cell])).entries()) {
    if (i === PATIENCE && common === Infinity) break;
    const limit = partition.work + GLANCE;
    let at = 0;
    const accept = (hash: number): boolean => {
      if ((hashes[at] ??= hash) !== hash) [best, common] = [vertex, at];
      return ++at < common && partition.work < limit;
    };
    partition.individualize(vertex);
    partition.refine({ accept });
    partition.undo(mark);
  }
  return best;
}
