import { CellCounts, type Partition } from '@rigidify/refine';

/** The most, over all cells C, of the lesser of a vertex's neighbors and non-neighbors in C. */
export function cellValence(partition: Partition, cell: number, counts: CellCounts): number {
  let valence = 0;
  counts.forEach(
    cell,
    (other, count) => (valence = Math.max(valence, Math.min(count, partition.lengths[other] - count))),
  );
  return valence;
}

/** The color valence of a stable partition. A vertex is its own non-neighbor, so a complete graph has 1. */
export function colorValence(partition: Partition): number {
  const { lengths } = partition;
  const counts = new CellCounts(partition);
  let valence = 0;
  for (let cell = 0; cell < lengths.length; cell += lengths[cell]) {
    if (lengths[cell] > 1) valence = Math.max(valence, cellValence(partition, cell, counts));
  }
  return valence;
}
