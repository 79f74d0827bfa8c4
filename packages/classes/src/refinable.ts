import { orbitsOf, type PermutationGroup } from '@rigidify/group';
import type { Partition } from '@rigidify/refine';

/** Two vertices of one cell that no automorphism exchanges, or `undefined` if the cells are the orbits. */
export function whyNotRefinable(partition: Partition, group: PermutationGroup): [number, number] | undefined {
  const firstOfCell = new Int32Array(group.degree).fill(-1);
  for (const [vertex] of orbitsOf(group)) {
    const cell = partition.cellOf[vertex];
    if (firstOfCell[cell] >= 0) return [firstOfCell[cell], vertex];
    firstOfCell[cell] = vertex;
  }
  return undefined;
}
