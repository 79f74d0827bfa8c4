import * as g from '@rigidify/graph';
import { groupOrder, orbitsOf, toImages } from '@rigidify/group';
import {
  edgesOf,
  graphCases,
  graphs,
  isBase,
  lacks,
  naiveAutomorphisms,
  naiveIsomorphisms,
  naiveOrbits,
  peer,
  seeds,
  shuffleGraph,
  smallGraph,
  upTo,
} from '@rigidify/testing';
import { Workspace } from '@rigidify/wasm';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { automorphismGroup, canonicalForm, findIsomorphism } from './index.js';

/** The generators are automorphisms, and generate a group of the order claimed. */
function checkedOrder(graph) {
  const { degree, generators, order } = automorphismGroup(graph);
  for (const generator of generators)
    expect(g.compareGraphs(g.permuteGraph(graph, toImages(generator, degree)), graph)).toBe(0);
  if (degree < 100) expect(groupOrder({ degree, generators })).toBe(order);
  return order;
}

/** One new vertex for each part, adjacent to all of it and to a common cycle, so that nothing falls apart. */
function tiedTogether(parts) {
  const union = g.disjointUnion(parts);
  const size = parts[0].vertexCount;
  const hub = (i) => union.vertexCount + (i % parts.length);
  const spokes = upTo(union.vertexCount).map((v) => [v, hub(Math.floor(v / size))]);
  return g.createGraph(hub(0) + parts.length, [
    ...edgesOf(union),
    ...spokes,
    ...parts.map((_, i) => [hub(i), hub(i + 1)]),
  ]);
}

const [shrikhande, rook] = [g.shrikhandeGraph(), g.rookGraph(4, 4)];
const cubic = g.randomRegularGraph(30, 3, 2);
const HARD = [
  ['the 7-cube', g.hypercubeGraph(7), 645120n],
  ['PG(2, 7)', g.projectivePlaneGraph(7), 2n * 5630688n],
  ['the Paley graph on 101 vertices', g.paleyGraph(101), 5050n],
  ['a torus', g.torusGraph(9, 9), 648n],
  ['a CFI graph', g.cfiGraph(cubic), 2n ** 16n],
  [
    'a CFI graph beside its twisted twin',
    g.disjointUnion([g.cfiGraph(cubic), g.cfiGraph(cubic, true)]),
    2n ** 32n,
  ],
  [
    'a ring of strongly regular graphs',
    tiedTogether([shrikhande, rook, shrikhande, rook, rook, rook]),
    192n ** 2n * 1152n ** 4n * 2n,
  ],
];

test('order, orbits and base are those of the list of all automorphisms', () => {
  fc.assert(
    fc.property(graphs(8), (graph) => {
      const elements = naiveAutomorphisms(graph);
      const group = automorphismGroup(graph);
      expect(checkedOrder(graph)).toBe(BigInt(elements.length));
      expect(orbitsOf(group)).toEqual(naiveOrbits(elements));
      expect(isBase(elements, group.base)).toBe(true);
    }),
  );
});

test('every order in the case tables agrees', () => {
  for (const { row, graph } of graphCases())
    expect(String(automorphismGroup(graph).order), row.graph6).toBe(row.order);
});

test('the order and the canonical form do not depend on the numbering', () => {
  fc.assert(
    fc.property(graphs(40), seeds, (graph, seed) => {
      const [first, second] = [graph, shuffleGraph(graph, seed)].map((each) => canonicalForm(each));
      expect(g.compareGraphs(first.graph, second.graph)).toBe(0);
      expect(second.group.order).toBe(checkedOrder(graph));
    }),
  );
});

test.each(HARD)('%s has its order and one canonical form, however it is numbered', (_, graph, order) => {
  const form = canonicalForm(graph).graph;
  for (const seed of upTo(4)) {
    expect(checkedOrder(shuffleGraph(graph, seed))).toBe(order);
    expect(g.compareGraphs(canonicalForm(shuffleGraph(graph, seed)).graph, form)).toBe(0);
  }
});

test('an isomorphism is found exactly when there is one', () => {
  fc.assert(
    fc.property(graphs(5), graphs(5), seeds, (a, other, seed) => {
      for (const b of [other, shuffleGraph(a, seed)]) {
        const images = findIsomorphism(a, b);
        expect(images !== undefined).toBe(!naiveIsomorphisms(a, b).next().done);
        if (images) expect(g.compareGraphs(g.permuteGraph(a, images), b)).toBe(0);
      }
    }),
  );
  expect(findIsomorphism(shrikhande, rook)).toBeUndefined();
  expect(findIsomorphism(g.cfiGraph(cubic), g.cfiGraph(cubic, true))).toBeUndefined();
});

test.skipIf(lacks('nauty-geng'))(
  'the 4-regular graphs on 12 vertices have the orders that nauty gives',
  () => {
    const lines = peer('nauty-geng', ['-q', '-d4', '-D4', '12']);
    const tally = {};
    for (const line of lines.trim().split('\n')) {
      const { order } = automorphismGroup(smallGraph(line));
      tally[order] = (tally[order] ?? 0) + 1;
    }
    const counted = [
      ...peer('nauty-countg', ['-q', '--a'], lines).matchAll(/(\d+) graphs : groupsize=(\d+)/g),
    ];
    expect(tally).toEqual(Object.fromEntries(counted.map(([, count, order]) => [order, Number(count)])));
  },
);

test('a graph so large that it is renumbered for the search gets its answers in its own numbers', () => {
  const colors = Int32Array.from(upTo(200 * 180), (v) => v % 3);
  const [a, b] = [1, 2].map((seed) => shuffleGraph({ ...g.torusGraph(200, 180), colors }, seed));
  expect(checkedOrder(a)).toBe(400n * 60n);
  expect(automorphismGroup(a, { fixing: automorphismGroup(a).base }).order).toBe(1n);
  expect(g.compareGraphs(g.permuteGraph(a, findIsomorphism(a, b)), b)).toBe(0);
});

test('once warm, a stream of graphs takes no more memory in WebAssembly', () => {
  const load = vi.spyOn(Workspace.prototype, 'load');
  onTestFinished(() => load.mockRestore());
  const stream = (first) => {
    for (let seed = first; seed < first + 300; seed++) canonicalForm(g.randomRegularGraph(12, 3, seed));
    return [...new Set(load.mock.contexts)].map(({ engine }) => engine.memory.buffer.byteLength);
  };
  const sizes = stream(0);
  expect(sizes.length).toBeGreaterThan(1);
  expect(stream(300)).toEqual(sizes);
});

test('no recursion grows with the input', () => {
  expect(automorphismGroup(g.pathGraph(100_001)).order).toBe(2n);
  const comb = g.createGraph(
    60_000,
    upTo(20_000).flatMap((v) => [
      [v, (v + 1) % 20_000],
      [v, 20_000 + v],
      [v, 40_000 + v],
    ]),
  );
  expect(canonicalForm(comb).group.order).toBe(40_000n * 2n ** 20_000n);
});
