import { automorphismGroup } from '@rigidify/automorphism';
import { run } from '@rigidify/core';
import * as g from '@rigidify/graph';
import {
  directFactors,
  fromImages,
  pointwiseStabilizer,
  symmetricGroup,
  wreathProduct,
} from '@rigidify/group';
import {
  graphCases,
  graphs,
  groupCases,
  groups,
  isBase,
  naiveAutomorphisms,
  naiveBaseSize,
  naiveElements,
  seeds,
  shuffleGraph,
  shuffleGroup,
  smallestSubset,
  upTo,
} from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { productOfFactors } from './group-action.js';
import { greedyBase, greedyFixingSet, minimumBase, minimumFixingSet } from './index.js';
import { minimize } from './minimize.js';
import { BaseSearch } from './proof/base-search.js';
import { Tuning } from './tuning/tuning.js';

function optimum({ lower, upper, witness }) {
  expect([upper, new Set(witness).size]).toEqual([lower, lower]);
  return lower;
}

function fixingNumber(graph, options) {
  const bounds = minimumFixingSet(graph, options);
  expect(automorphismGroup(graph, { fixing: bounds.witness }).order).toBe(1n);
  return optimum(bounds);
}

test('the fixing number is that of trying every subset on every automorphism', () => {
  fc.assert(
    fc.property(graphs(8), (graph) => {
      const elements = naiveAutomorphisms(graph);
      const bounds = minimumFixingSet(graph);
      expect([optimum(bounds), isBase(elements, bounds.witness)]).toEqual([naiveBaseSize(elements), true]);
    }),
  );
});

test('the minimum base size is that of trying every subset on every element', () => {
  fc.assert(
    fc.property(
      groups(12).filter((group) => pointwiseStabilizer(group, []).order < 5000n),
      (group) => {
        const elements = naiveElements(group);
        const bounds = minimumBase(group);
        expect([optimum(bounds), isBase(elements, bounds.witness)]).toEqual([naiveBaseSize(elements), true]);
      },
    ),
  );
});

test('a graph, its relabeling and its group need as many points, whatever the seed', () => {
  fc.assert(
    fc.property(graphs(36), seeds, (graph, seed) => {
      const value = fixingNumber(graph);
      expect(fixingNumber(shuffleGraph(graph, seed), { seed })).toBe(value);
      expect(optimum(minimumBase(automorphismGroup(graph), { seed }))).toBe(value);
    }),
  );
});

test('every fixing number in the case tables agrees', () => {
  for (const { row, graph } of graphCases()) expect(fixingNumber(graph), row.graph6).toBe(Number(row.rigid));
});

test("every base size in the case table agrees, and greedy stays within Blaha's bound", () => {
  for (const { row, group } of groupCases()) {
    const best = Number(row['base-size']);
    const [exact, greedy] = [minimumBase(group), greedyBase(group)];
    expect(optimum(exact), row.name).toBe(best);
    expect(greedy.lower).toBeLessThanOrEqual(best);
    expect(greedy.upper).toBeLessThanOrEqual(Math.ceil(best * Math.log(Math.log2(group.degree))) + best);
    for (const { witness } of [exact, greedy]) expect(pointwiseStabilizer(group, witness).order).toBe(1n);
  }
});

test("greedy fixing sets are fixing sets within Blaha's bound", () => {
  fc.assert(
    fc.property(graphs(30), seeds, (graph, seed) => {
      const best = fixingNumber(graph);
      const { lower, upper, witness } = greedyFixingSet(graph, { seed });
      expect(automorphismGroup(graph, { fixing: witness }).order).toBe(1n);
      expect(lower).toBeLessThanOrEqual(best);
      expect(upper).toBeLessThanOrEqual(
        best && Math.ceil(best * Math.log(Math.log2(graph.vertexCount))) + best,
      );
    }),
  );
});

test('the Folkman graph needs 5, where a greedy choice can give more', () => {
  expect(fixingNumber(g.folkmanGraph())).toBe(5);
  expect(
    Math.max(
      ...upTo(30).map((seed) => greedyFixingSet(shuffleGraph(g.folkmanGraph(), seed), { seed }).upper),
    ),
  ).toBeGreaterThan(5);
});

test.each([
  ['Kneser(14, 2), two thirds of 14', g.kneserGraph(14, 2), 9],
  ["the 5×12 rook's graph", g.rookGraph(5, 12), 11],
  ['the 10-cube', g.hypercubeGraph(10), 5],
  ['three Frucht graphs, which are rigid', g.disjointUnion(Array(3).fill(g.fruchtGraph())), 2],
  ['three Petersen graphs, which are not', g.disjointUnion(Array(3).fill(g.petersenGraph())), 9],
])('%s: all bounds on the way are true, and each k is decided', (_, graph, value) => {
  const report = ({ lower, upper, witness }) => {
    expect([lower <= value, upper >= value, witness.length]).toEqual([true, true, upper]);
    expect(automorphismGroup(graph, { fixing: witness }).order).toBe(1n);
  };
  expect(fixingNumber(graph, { report })).toBe(value);
  expect(minimumFixingSet(graph, { k: value }).upper).toBe(value);
  expect(minimumFixingSet(graph, { k: value - 1 }).lower).toBe(value);
});

test('a wreath product needs a base in each block', () => {
  expect(optimum(minimumBase(shuffleGroup(wreathProduct(symmetricGroup(7), symmetricGroup(9)), 1)))).toBe(54);
});

test('the path for small graphs gives the answers of the general one', () => {
  fc.assert(
    fc.property(graphs(30, { plain: true }), (graph) => {
      // Colors, though all the same, keep a graph off that path.
      expect(fixingNumber(graph)).toBe(fixingNumber({ ...graph, colors: new Int32Array(graph.vertexCount) }));
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});

/** Flipping element e of a set system moves each set with e, a set being one point for each of its subsets. */
function coverGroup(sets, elements, mixing) {
  const starts = sets.map((_, i) => sets.slice(0, i).reduce((sum, set) => sum + 2 ** set.length, 0));
  const flip = (flipped) =>
    fromImages(
      sets.flatMap((set, i) =>
        upTo(2 ** set.length).map(
          (x) => starts[i] + set.reduce((y, e, bit) => y ^ (Number(flipped.includes(e)) << bit), x),
        ),
      ),
    );
  const generators = upTo(elements).map((e) => flip([e, ...mixing.filter((other) => other > e)]));
  return { degree: starts.at(-1) + 2 ** sets.at(-1).length, generators };
}

test('with many small orbits, a minimum base is a minimum set cover', () => {
  const members = fc.uniqueArray(fc.nat(11), { minLength: 2, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(members, { minLength: 9, maxLength: 13 }), members, seeds, (sets, mixing, seed) => {
      const covered = (chosen) => new Set(chosen.flatMap((i) => sets[i])).size;
      const expected = smallestSubset(
        sets.length,
        (chosen) => covered(chosen) === covered(upTo(sets.length)),
      );
      const group = shuffleGroup(coverGroup(sets, 12, mixing), seed);
      const eager = run(
        minimize(
          run(productOfFactors(group.degree, directFactors(group))),
          {},
          new BaseSearch(new Tuning(true)),
        ),
      );
      expect([optimum(minimumBase(group)), optimum(eager)]).toEqual([expected, expected]);
    }),
  );
});
