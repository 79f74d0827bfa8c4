import { cycleGraph, pathGraph, petersenGraph, randomTree } from '@rigidify/graph';
import { graphs, naiveRefine, seeds } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Partition, refine, stablePartition } from './index.js';

test('partitions that are used in turn keep their own cells and waiting splitters', () => {
  fc.assert(
    fc.property(fc.array(graphs(25), { minLength: 2, maxLength: 4 }), seeds, (list, seed) => {
      const chosen = list.map(({ vertexCount }) => (vertexCount > 0 ? [seed % vertexCount] : []));
      const partitions = list.map((graph) => new Partition(graph));
      for (const partition of partitions) partition.refineRound();
      partitions.forEach((partition, i) => chosen[i].forEach((vertex) => partition.individualize(vertex)));
      // The listener of one even refines another, between two of its steps.
      partitions[0].refine({ accept: () => partitions[1].refineRound() || true });
      for (const partition of partitions) partition.refine();
      expect(partitions.map((each) => each.toArrays())).toEqual(
        list.map((graph, i) => naiveRefine(graph, chosen[i])),
      );
    }),
  );
});

test.each([101, 10_001])(
  'the arrays of a partition of %i vertices stay current while larger ones come and go',
  (n) => {
    const partition = new Partition(cycleGraph(n));
    const { elements, cellOf, lengths } = partition;
    for (const size of [4000, 200_000]) stablePartition(randomTree(size));
    partition.individualize(7);
    expect([elements[n - 1], cellOf[7], lengths[0]]).toEqual([7, n - 1, n - 1]);
    partition.refine();
    expect([cellOf[6], lengths[cellOf[6]], partition.cellCount]).toEqual([cellOf[8], 2, (n + 1) / 2]);
    partition.undo(1);
    expect([cellOf[7], lengths[0]]).toEqual([0, n]);
  },
);

test('a vertex or a mark that is not there is refused, and harms nothing', () => {
  const partition = new Partition(petersenGraph());
  for (const vertex of [-1, 10, 0.5]) expect(() => partition.individualize(vertex)).toThrow('10 vertices');
  for (const mark of [0, 2, NaN]) expect(() => partition.undo(mark)).toThrow('cannot go back');
  partition.individualize(0);
  partition.refine();
  expect(partition.cellCount).toBe(3);
});

test('colors up to the largest allowed keep their order, with loops and without', () => {
  const colors = Int32Array.from({ length: 40 }, (_, v) => 2 ** 31 - 1 - 50_000_000 * v);
  for (const loops of [undefined, new Uint8Array(40).fill(1, 20)]) {
    const graph = { ...pathGraph(40), colors, loops };
    expect([...new Partition(graph).elements]).toEqual([...colors.keys()].reverse());
    expect(refine(graph).rounds).toBe(0);
  }
});
