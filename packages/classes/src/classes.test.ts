import { runAsync } from '@rigidify/core';
import * as g from '@rigidify/graph';
import {
  edgesOf,
  graphCases,
  graphs,
  lacks,
  naiveAutomorphisms,
  naiveIsomorphisms,
  naiveOrbits,
  naiveRefine,
  peer,
  seeds,
  shuffleGraph,
  smallGraph,
  upTo,
} from '@rigidify/testing';
import { refinementDistinguishes } from '@rigidify/refine';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allEntries, classify, isFractionalAutomorphism } from './index.js';

const classOf = (graph, options) => runAsync(classify(graph, options));
const verdicts = ({ reasons, ...rest }) => ({ ...rest, reasons: Object.keys(reasons).sort() });

/** Each vertex doubled, which makes twins everywhere. */
function doubled(graph, closed) {
  const edges = edgesOf(graph).flatMap(([a, b]) => upTo(4).map((i) => [2 * a + (i & 1), 2 * b + (i >> 1)]));
  return g.createGraph(2 * graph.vertexCount, [
    ...edges,
    ...upTo(closed ? graph.vertexCount : 0).map((v) => [2 * v, 2 * v + 1]),
  ]);
}

test('a graph is in a class exactly when the case tables need no vertex for it', async () => {
  for (const { row, graph } of graphCases()) {
    const found = await classOf(graph);
    for (const name of ['rigid', 'discrete', 'amenable', 'compact', 'refinable'].filter(
      (column) => row[column] !== '?',
    )) {
      expect([found[name], name in found.reasons], `${row.graph6} ${name}`).toEqual([
        row[name] === '0',
        row[name] !== '0',
      ]);
    }
    expect([found.valence === 0, found.valence <= 1]).toEqual([row.valence0 === '0', row.valence1 === '0']);
    expect((await classOf(graph, { rounds: 1 })).discrete).toBe(row.discrete1 === '0');
  }
});

test('amenable means that refinement tells the graph from every other', async () => {
  const all = graphCases()
    .filter(({ row, graph }) => row.name === '-' && graph.vertexCount >= 6)
    .map(({ graph }) => graph);
  const degrees = all.map((graph) =>
    upTo(graph.vertexCount)
      .map((v) => g.degreeOf(graph, v))
      .sort()
      .join(),
  );
  for (const [i, graph] of all.entries()) {
    const confused = all.some(
      (other, j) => i !== j && degrees[i] === degrees[j] && !refinementDistinguishes(graph, other),
    );
    expect((await classOf(graph)).amenable).toBe(!confused);
  }
});

test('each reason is true, and no verdict depends on the numbering', async () => {
  await fc.assert(
    fc.asyncProperty(graphs(8), seeds, async (graph, seed) => {
      const found = await classOf(graph);
      const cells = naiveRefine(graph);
      const orbits = naiveOrbits(naiveAutomorphisms(graph));
      expect(verdicts(await classOf(shuffleGraph(graph, seed)))).toEqual(verdicts(found));
      expect(found.refinable).toBe(cells.length === orbits.length);
      const { discrete, amenable, refinable } = found.reasons;
      for (const cell of [...(amenable?.cells ?? []), ...(discrete ? [discrete.cell] : [])])
        expect(cells).toContainEqual(cell);
      const together = (classes) =>
        classes.some((members) => refinable.vertices.every((v) => members.includes(v)));
      if (refinable) expect([together(cells), together(orbits)]).toEqual([true, false]);
    }),
  );
});

test.each([
  ['the Petersen graph', g.petersenGraph()],
  ["the 3×3 rook's graph", g.rookGraph(3, 3)],
  ["the 4×4 rook's graph", g.rookGraph(4, 4)],
  ['the Petersen graph beside a triangle', g.disjointUnion([g.cycleGraph(3), g.petersenGraph()])],
  ['the Petersen graph with twins', doubled(g.petersenGraph(), true)],
])(
  '%s is refinable, but has a fractional automorphism whose support holds no automorphism',
  async (_, original) => {
    const graph = shuffleGraph(original, 7);
    const { refinable, compact, reasons } = await classOf(graph);
    const { fractional } = reasons.compact;
    expect([refinable, compact, isFractionalAutomorphism(graph, fractional)]).toEqual([true, false, true]);
    const support = new Set(allEntries(fractional, graph.vertexCount).map(([u, v]) => `${u} ${v}`));
    expect(naiveIsomorphisms(graph, graph, (u, v) => support.has(`${u} ${v}`)).next().done).toBe(true);
  },
);

test.each([
  ['the 9-cycle', g.cycleGraph(9)],
  ['the 24-cycle', g.cycleGraph(24)],
  ['two 5-cycles', g.disjointUnion([g.cycleGraph(5), g.cycleGraph(5)])],
  ['the cube', g.hypercubeGraph(3)],
  ['the 7-cycle with twins', doubled(g.cycleGraph(7), false)],
])('%s is compact, though not amenable', async (_, graph) => {
  expect(await classOf(shuffleGraph(graph, 3))).toMatchObject({ amenable: false, compact: true });
});

test('the exact check refuses a matrix that is off in any way', () => {
  const half = (...entries) => isFractionalAutomorphism(g.pathGraph(3), { denominator: 2n, entries });
  expect(half([0, 0, 1n], [0, 2, 1n], [2, 0, 1n], [2, 2, 1n])).toBe(true);
  expect(half([0, 0, 1n], [0, 1, 1n], [1, 0, 1n], [1, 1, 1n])).toBe(false);
  expect(half([0, 0, 3n], [0, 2, -1n], [2, 0, -1n], [2, 2, 3n])).toBe(false);
  expect(half([0, 0, 1n], [2, 2, 1n])).toBe(false);
});

test('a complete graph has valence 1, since a vertex is not its own neighbor', async () => {
  expect((await classOf(g.completeGraph(6))).valence).toBe(1);
});

test.skipIf(lacks('nauty-geng'))(
  'the graphs on 8 vertices fall into the classes in the known numbers',
  async () => {
    const counts = { discrete: 0, amenable: 0, compact: 0, refinable: 0 };
    for (const line of peer('nauty-geng', ['-q', '8']).trim().split('\n')) {
      const found = await classOf(smallGraph(line));
      for (const name in counts) counts[name] += found[name];
    }
    expect(counts).toEqual({ discrete: 3696, amenable: 11892, compact: 12315, refinable: 12315 });
  },
);
