import { automorphismGroup } from '@rigidify/automorphism';
import { whyNotAmenable } from '@rigidify/classes';
import { Random, run, TaskRunner } from '@rigidify/core';
import * as g from '@rigidify/graph';
import { orbitsOf } from '@rigidify/group';
import { stablePartition } from '@rigidify/refine';
import {
  awkwardGraphs,
  edgesOf,
  graphs,
  orbitalGraphs,
  seeds,
  shuffleGraph,
  smallestSubset,
  upTo,
} from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { productForTarget } from '../coloring-action.js';
import { individualizationOfSize, minimumIndividualization } from '../individualize.js';
import { amenableTarget } from '../targets.js';
import { looseVertices } from './loose-orbits.js';

const loose = (graph) => run(looseVertices(graph, orbitsOf(automorphismGroup(graph))));

/** Hangs the same small tree on each vertex of one orbit. */
function decorated(graph, seed) {
  const random = new Random(seed);
  const orbits = orbitsOf(automorphismGroup(graph));
  const parents = upTo(random.below(4)).map((i) => random.below(i + 1) - 1);
  const edges = edgesOf(graph);
  const colors = upTo(graph.vertexCount).map((v) => graph.colors?.[v] ?? 0);
  for (const root of orbits[random.below(orbits.length)] ?? []) {
    const first = colors.length;
    for (const parent of parents) edges.push([parent < 0 ? root : first + parent, colors.push(1000) - 1]);
  }
  return g.createGraph(colors.length, edges, { colors });
}

const instances = (most) =>
  fc
    .tuple(fc.oneof(orbitalGraphs(most), awkwardGraphs(Math.max(most, 20)), graphs(8)), seeds)
    .map(([graph, seed]) => decorated(graph, seed));

test('on the way to a discrete coloring, each amenable one has only loose vertices in its larger cells', () => {
  const seen = { none: 0, some: 0 };
  fc.assert(
    fc.property(instances(40), seeds, (graph, seed) => {
      const allowed = new Set(loose(graph));
      const random = new Random(seed);
      for (let walk = 0; walk < 8; walk++) {
        const partition = stablePartition(graph);
        for (const vertex of random.permutation(graph.vertexCount)) {
          const crowded = partition.toArrays().filter(({ length }) => length > 1);
          if (crowded.length > 0 && !whyNotAmenable(partition)) {
            expect(crowded.flat().filter((v) => !allowed.has(v))).toEqual([]);
            break;
          }
          partition.individualize(vertex);
          partition.refine();
        }
      }
      if (allowed.size < graph.vertexCount) seen[allowed.size === 0 ? 'none' : 'some']++;
    }),
  );
  expect(Math.min(seen.none, seen.some)).toBeGreaterThan(5);
});

test('the optimum is that of a search without the rule, which fires in both of its ways', () => {
  const fired = { discrete: 0, index: 0 };
  const without = { ...amenableTarget, mayShareCells: undefined };
  fc.assert(
    fc.property(instances(24), (graph) => {
      const { lower, upper, witness } = run(minimumIndividualization(graph, amenableTarget));
      expect([lower, whyNotAmenable(stablePartition(graph, witness))]).toEqual([upper, undefined]);
      expect(upper).toBe(run(minimumIndividualization(graph, without)).upper);
      if (graph.vertexCount <= 14)
        expect(upper).toBe(
          smallestSubset(graph.vertexCount, (set) => !whyNotAmenable(stablePartition(graph, set))),
        );
      for (const { action } of run(productForTarget(stablePartition(graph), amenableTarget)).factors) {
        if (action.orderFactors.some((factor) => factor > 1))
          fired[action.cellsAfter ? 'discrete' : 'index']++;
      }
    }),
    { numRuns: 2 * fc.readConfigureGlobal().numRuns },
  );
  expect(Math.min(fired.discrete, fired.index)).toBeGreaterThan(2);
});

test('the optimum of a CFI graph takes few steps, since it is that of discrete', () => {
  const graph = g.cfiGraph(g.randomRegularGraph(30, 3, 1));
  const runner = new TaskRunner(minimumIndividualization(shuffleGraph(graph, 1), amenableTarget));
  for (let step = 0; step < 50_000 && !runner.done; step++) runner.step();
  expect(runner.done && runner.result).toMatchObject({ lower: 8, upper: 8 });
});

test('rating the vertices of a grid refines once, since the first isolates all others', () => {
  const [{ action }] = run(productForTarget(stablePartition(g.gridGraph(30, 30)), amenableTarget)).factors;
  const firsts = action.orbits.toSorted((a, b) => b.length - a.length).map(([vertex]) => vertex);
  expect([...action.rate(firsts)]).toHaveLength(1);
});

test('a set of an exact size is amenable, also where all that is left to fix is one of two equal components', () => {
  const edges = [0, 3].flatMap((first) => upTo(3).map((i) => [first + i, first + ((i + 1) % 3)]));
  const triangles = g.createGraph(6, edges, { colors: [0, 1, 2, 0, 1, 2] });
  const graph = g.disjointUnion([triangles, g.createGraph(3, [], { colors: [9, 9, 9] })]);
  for (const k of upTo(graph.vertexCount).map((i) => i + 1)) {
    const witness = run(individualizationOfSize(graph, amenableTarget, k));
    expect([witness.length, whyNotAmenable(stablePartition(graph, witness))]).toEqual([k, undefined]);
  }
});
