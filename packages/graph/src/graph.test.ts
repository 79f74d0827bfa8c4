import { classesBy, edgesOf, graphs, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as g from './index.js';

test('repeated edges are merged, rows are sorted, and loops are kept apart', () => {
  const graph = g.createGraph(4, [
    [2, 0],
    [0, 1],
    [0, 2],
    [3, 3],
  ]);
  expect([graph.edgeCount, [...g.neighborsOf(graph, 0)], [...graph.loops]]).toEqual([
    2,
    [1, 2],
    [0, 0, 0, 1],
  ]);
  expect(edgesOf(graph)).toEqual([
    [0, 1],
    [0, 2],
    [3, 3],
  ]);
});

test('what is no graph is refused', () => {
  expect(() => g.createGraph(2, [[0, 2]])).toThrow('0 to 1');
  expect(() => g.createGraph(2, [[0, 0.5]])).toThrow('not a vertex');
  expect(() => g.createGraph(2, [], { colors: [1] })).toThrow('1 colors');
  expect(() => g.createGraph(1, [], { colors: [2 ** 32] })).toThrow('color');
  expect(() => g.paleyGraph(15)).toThrow('prime');
  expect(() => g.randomRegularGraph(5, 3)).toThrow('even');
});

test('twins are the pairs whose swap is an automorphism', () => {
  fc.assert(
    fc.property(graphs(12), (graph) => {
      const all = upTo(graph.vertexCount);
      const swaps = (a, b) =>
        g.compareGraphs(
          graph,
          g.permuteGraph(
            graph,
            all.map((v) => (v === a ? b : v === b ? a : v)),
          ),
        ) === 0;
      const expected = classesBy(all.length, (v) => all.find((u) => swaps(u, v))).filter(
        (twins) => twins.length > 1,
      );
      expect(g.twinClasses(graph).sort((a, b) => a[0] - b[0])).toEqual(expected);
    }),
  );
});

test.each([
  ['a torus', g.torusGraph(4, 5), 20, 4],
  ["a rook's graph", g.rookGraph(3, 5), 15, 6],
  ['a Hamming graph', g.hammingGraph(3, 4), 64, 9],
  ['a Kneser graph', g.kneserGraph(7, 3), 35, 4],
  ['a Johnson graph', g.johnsonGraph(6, 3), 20, 9],
  ['a Paley graph', g.paleyGraph(17), 17, 8],
  ['a projective plane', g.projectivePlaneGraph(5), 62, 6],
  ['a sparse random regular graph', g.randomRegularGraph(50, 3, 1), 50, 3],
  ['a dense random regular graph', g.randomRegularGraph(20, 16, 1), 20, 16],
])('%s has the order and degree that it should', (_, graph, order, degree) => {
  expect(upTo(graph.vertexCount).map((v) => g.degreeOf(graph, v))).toEqual(Array(order).fill(degree));
});

test("random trees are all of Cayley's 16 on four vertices, and nothing else", () => {
  const trees = upTo(300).map((seed) => g.randomTree(4, seed));
  expect(new Set(trees.map((tree) => edgesOf(tree).join(' '))).size).toBe(16);
  expect(trees.every((tree) => tree.edgeCount === 3 && upTo(4).every((v) => g.degreeOf(tree, v) > 0))).toBe(
    true,
  );
});

test('a random graph has about the density asked for', () => {
  expect([0, 1].map((p) => g.randomGraph(30, p).edgeCount)).toEqual([0, 435]);
  expect(g.randomGraph(400, 0.25, 3).edgeCount / 79800).toBeCloseTo(0.25, 1);
});
