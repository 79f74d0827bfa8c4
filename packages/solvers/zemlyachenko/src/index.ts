import { cellValence, colorValence as valenceOf } from '@rigidify/classes';
import { defineSolver } from '@rigidify/framework';
import { colorValence } from '@rigidify/problems';
import { CellCounts, stablePartition } from '@rigidify/refine';

/**
 * From valence 2t + 1 to t: individualize a vertex with more than t neighbors and more than t non-neighbors in
 * some cell. The smaller side, over t vertices, is then in cells too small to offend again, so that takes at
 * most n/(t + 1) steps. Halving down to d takes fewer than 2n/(d + 1) in all.
 */
export const zemlyachenkoSolver = defineSolver({
  id: 'zemlyachenko',
  description: 'halves the valence again and again: fewer than 2n/(D + 1) vertices',
  trusted: true,
  problem: colorValence,
  exact: false,
  *optimize(graph, { options: { valence } }) {
    const partition = yield* stablePartition.task(graph);
    const { elements, lengths } = partition;
    const counts = new CellCounts(partition);
    const thresholds: number[] = [];
    for (let t = valence, start = valenceOf(partition); t < start; t = 2 * t + 1) thresholds.unshift(t);
    const witness: number[] = [];
    for (const threshold of thresholds) {
      // Refinement never raises a vertex's valence, so the cells that were passed stay good.
      for (let cell = 0; cell < elements.length; cell += lengths[cell]) {
        while (cellValence(partition, cell, counts) > threshold) {
          witness.push(elements[cell]);
          partition.individualize(elements[cell]);
          yield* partition.stabilize();
          yield;
        }
      }
    }
    return { lower: Math.min(1, witness.length), upper: witness.length, witness };
  },
});
