import { Random } from '@rigidify/core';
import {
  cycleGraph,
  disjointUnion,
  fruchtGraph,
  hasEdge,
  neighborsOf,
  pathGraph,
  permuteGraph,
  rookGraph,
  shrikhandeGraph,
} from '@rigidify/graph';
import { graphs, naiveAutomorphisms, naiveRefine, seeds, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  Decomposition,
  discretize,
  individualized,
  Partition,
  refine,
  refinementDistinguishes,
} from './index.js';

const some = (graph, seed) => [...new Random(seed).permutation(graph.vertexCount)].slice(0, seed % 3);

test('the stable partition, and the one after each round, are those of the definition', () => {
  fc.assert(
    fc.property(graphs(40), seeds, fc.nat(4), (graph, seed, rounds) => {
      const individualize = some(graph, seed);
      const partition = individualized(graph, individualize);
      partition.refine();
      expect(partition.toArrays()).toEqual(naiveRefine(graph, individualize));
      expect(refine(graph, { individualize }).cells).toEqual(partition.toArrays());
      expect(refine(graph, { individualize, rounds }).cells).toEqual(
        naiveRefine(graph, individualize, rounds),
      );
    }),
  );
});

test('a path is refined from its ends inward, one vertex a round', () => {
  expect(refine(pathGraph(3))).toEqual({ rounds: 1, cells: [[0, 2], [1]] });
  expect(refine(pathGraph(101)).rounds).toBe(50);
});

test('the order of the cells, and the trace, do not depend on the numbering', () => {
  fc.assert(
    fc.property(graphs(40), seeds, (graph, seed) => {
      const names = new Random(seed).permutation(graph.vertexCount);
      const traced = (of, vertices) => {
        const hashes = [];
        const partition = individualized(of, vertices);
        partition.refine({ accept: (hash) => hashes.push(hash) > 0 });
        return { hashes, cellOf: partition.cellOf };
      };
      const plain = traced(graph, some(graph, seed));
      const renamed = traced(
        permuteGraph(graph, names),
        some(graph, seed).map((v) => names[v]),
      );
      expect(renamed.hashes).toEqual(plain.hashes);
      expect(names.map((name) => renamed.cellOf[name])).toEqual(plain.cellOf);
    }),
  );
});

test('undo returns to any earlier state, stable or not, even from a stopped refinement', () => {
  fc.assert(
    fc.property(graphs(30), seeds, fc.boolean(), (graph, seed, refined) => {
      const partition = new Partition(graph);
      if (refined) partition.refine();
      const [mark, before] = [partition.cellCount, partition.cellOf.slice()];
      for (const vertex of some(graph, seed)) partition.individualize(vertex);
      let steps = seed % 7;
      partition.refine({ accept: () => steps-- > 0 });
      partition.undo(mark);
      expect(partition.cellOf).toEqual(before);
      for (const vertex of some(graph, seed + 1)) partition.individualize(vertex);
      partition.refine();
      expect(partition.toArrays()).toEqual(naiveRefine(graph, some(graph, seed + 1)));
    }),
  );
});

test('the blocks of a decomposition have the automorphisms of the graph', () => {
  fc.assert(
    fc.property(graphs(7), (graph) => {
      const partition = new Partition(graph);
      partition.refine();
      const decomposition = new Decomposition(partition);
      const blocks = decomposition.blocks.map((block) =>
        disjointUnion(block.components.map((c) => decomposition.graphOf(c))),
      );
      expect(blocks.reduce((order, block) => order * naiveAutomorphisms(block).length, 1)).toBe(
        naiveAutomorphisms(graph).length,
      );
    }),
  );
});

test('a decomposition keeps the sparser side of each pair of cells, in sorted rows, and nothing of singletons', () => {
  fc.assert(
    fc.property(graphs(60), seeds, fc.constantFrom(0.5, 0.9), (graph, seed, threshold) => {
      const partition = individualized(graph, some(graph, seed));
      partition.refine();
      const { cellOf, lengths } = partition;
      const crowded = upTo(graph.vertexCount).filter((v) => lengths[cellOf[v]] > 1);
      const expected = crowded.map((v) =>
        crowded.filter((w) => {
          const others = partition.membersOf(cellOf[w]).filter((u) => u !== v);
          const dense = others.filter((u) => hasEdge(graph, v, u)).length > threshold * others.length;
          return w !== v && hasEdge(graph, v, w) !== dense;
        }),
      );
      const decomposition = new Decomposition(partition, threshold);
      const rows = [];
      for (const component of decomposition.blocks.flatMap(({ components }) => components)) {
        const part = decomposition.graphOf(component);
        component.forEach((v, i) => (rows[v] = Array.from(neighborsOf(part, i), (j) => component[j])));
      }
      expect(Object.values(rows).join(';')).toBe(expected.join(';'));
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 2 },
  );
});

test('the Frucht graph is one cell, and discrete after any one vertex', () => {
  expect(refine(fruchtGraph()).cells).toHaveLength(1);
  expect(discretize(new Partition(fruchtGraph()))).toHaveLength(1);
  expect(() => refine(fruchtGraph(), { individualize: [12] })).toThrow('12 vertices');
});

test('color refinement cannot tell regular graphs of one degree apart, but can tell colors', () => {
  expect(refinementDistinguishes(shrikhandeGraph(), rookGraph(4, 4))).toBe(false);
  expect(refinementDistinguishes(pathGraph(6), disjointUnion([cycleGraph(4), pathGraph(2)]))).toBe(true);
  expect(refinementDistinguishes(pathGraph(1), { ...pathGraph(1), colors: Int32Array.of(1) })).toBe(true);
});
