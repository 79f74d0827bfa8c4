import { generate } from '@rigidify/families';
import { Random, run } from '@rigidify/core';
import { awkwardGroups, groupCases, seeds, shuffleGroup, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RandomElements } from './dense.js';
import * as g from './index.js';
import { LargeGroup } from './large-group.js';
import { inOrder, largestOrbit, smallestOrbit } from './roots.js';
import { SchreierSims } from './schreier-sims.js';
import { orderOf, SchreierTree, toMove } from './schreier-tree.js';
import { provesLevel } from './sims-verify.js';
import { solvableOrder } from './solvable.js';

const RECIPES = [
  'sets 8 3',
  'sets 11 2',
  'partitions 4 2',
  'partitions 3 3',
  'product-action 3 4',
  'product-action 4 3',
];
RECIPES.push(
  'affine 1 64',
  'affine 1 101',
  'affine 2 7',
  'affine 5 2',
  'affine 3 3',
  'linear 2 27 1',
  'linear 3 5 1',
  'linear 5 2 2',
);
const named = RECIPES.map(
  (recipe) => [...generate({ family: recipe.split(' ')[0], args: recipe.split(' ').slice(1) })][0],
);
const tabled = groupCases()
  .map(({ group }) => group)
  .filter(({ degree, generators }) => degree < 40 && generators.length > 0);
const denseOf = ({ degree, generators }) => generators.map((generator) => g.toImages(generator, degree));

/** Primitive groups, their random subgroups, transitive groups and subdirect products. */
const someGroups = fc
  .tuple(
    fc.oneof(
      fc.constantFrom(...named),
      fc.constantFrom(...tabled),
      awkwardGroups().filter(({ degree }) => degree < 70),
    ),
    seeds,
  )
  .map(([group, seed]) => {
    const source = new RandomElements(denseOf(group), new Random(seed));
    const elements = upTo(1 + (seed % 2)).map(() => g.fromImages(source.next(9)));
    return shuffleGroup(seed % 3 === 0 ? { degree: group.degree, generators: elements } : group, seed);
  })
  .filter(({ generators }) => generators.some(({ points }) => points.length > 0));

/** The chain that sifting every Schreier generator gives. */
function plainChain(degree, generators, chooseRoot = largestOrbit) {
  const builder = new SchreierSims(degree, generators, chooseRoot);
  run(builder.draft());
  run(builder.verify());
  return builder.levels;
}

test("Sims's proof accepts a level exactly when sifting every Schreier generator does", () => {
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(someGroups, seeds, (group, seed) => {
      const { degree } = group;
      const random = new Random(seed);
      const chooseRoot = [largestOrbit, smallestOrbit, inOrder([...random.permutation(degree)])][seed % 3];
      const complete = plainChain(degree, denseOf(group), chooseRoot);
      const [top, next] = complete.slice(random.below(Math.min(3, complete.length)));
      const generators = top.generators.map(({ forward }) => forward);
      const order = orderOf(plainChain(degree, generators));
      // The levels below are a complete chain of a subgroup of the stabilizer, which is often a proper one.
      const whole = next?.generators.map(({ forward }) => forward) ?? [];
      const source = whole.length > 0 && new RandomElements(whole, random);
      const deeper = complete.at(complete.indexOf(top) + 2)?.generators.map(({ forward }) => forward) ?? [];
      const some = (count) => (source ? upTo(count).map(() => source.next(7)) : []);
      for (const subgroup of [whole, [], some(1), some(2), deeper, [...deeper, ...some(1)], whole.slice(1)]) {
        const levels = [
          new SchreierTree(top.root, degree, generators.map(toMove)),
          ...plainChain(degree, subgroup, chooseRoot),
        ];
        const expected = orderOf(levels) === order;
        // With no tests allowed, it takes the way for solvable groups where it can.
        for (const manyTests of [Infinity, 0]) expect(run(provesLevel(levels, manyTests))).toBe(expected);
        verdicts[expected]++;
      }
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(300);
});

test('a draft is completed to the same order with and without the quick proof', () => {
  fc.assert(
    fc.property(someGroups, fc.nat(3), (group, deepest) => {
      const builder = new SchreierSims(group.degree, denseOf(group), smallestOrbit);
      run(builder.draft([], 1 + deepest));
      run(builder.verify(provesLevel));
      expect(builder.order).toBe(orderOf(plainChain(group.degree, denseOf(group))));
    }),
  );
});

test('the method for solvable groups gives the order, or nothing for a group that is not solvable', () => {
  let solved = 0;
  fc.assert(
    fc.property(someGroups, (group) => {
      const order = orderOf(plainChain(group.degree, denseOf(group)));
      const found = run(solvableOrder(group.degree, denseOf(group)));
      // The order of every group that is not solvable has three prime divisors, and is a multiple of 4.
      if (found === undefined) expect(order % 4n).toBe(0n);
      else expect([found, solved++ >= 0]).toEqual([order, true]);
    }),
    { numRuns: 2 * fc.readConfigureGlobal().numRuns },
  );
  expect(solved).toBeGreaterThan(100);
  expect(run(solvableOrder(5, denseOf(g.alternatingGroup(5))))).toBeUndefined();
});

test('a large group has the stabilizers of a chain, without having one', () => {
  fc.assert(
    fc.property(someGroups, seeds, (given, seed) => {
      const group = g.restrictGroup(
        given,
        g
          .orbitsOf(given)
          .filter(({ length }) => length > 1)
          .flat(),
      );
      const { degree } = group;
      const levels = plainChain(degree, denseOf(group), smallestOrbit);
      const large = new LargeGroup(
        degree,
        denseOf(group),
        levels.map(({ root }) => root),
        levels.map(({ orbit }) => orbit.length),
      );
      const points = [...new Random(seed).permutation(degree).slice(0, 1 + (seed % 3))];
      const expected = g.stabilizerChain(group, points).below(points.length);
      const factors = run(large.stabilizerFactors(points));
      const generators = factors.flatMap((factor) =>
        factor.group.generators.map((each) => g.renamePoints(each, factor.points)),
      );
      expect(generators.every((generator) => expected.contains(generator) && large.contains(generator))).toBe(
        true,
      );
      expect(orderOf(plainChain(degree, denseOf({ degree, generators })))).toBe(expected.order);
      expect(factors.reduce((order, factor) => order * factor.group.order, 1n)).toBe(expected.order);
      for (const { group: factor } of factors) {
        const plain = { degree: factor.degree, generators: factor.generators };
        expect(g.pointwiseStabilizer(plain, factor.base).order).toBe(1n);
        expect(factor.orbits ?? g.orbitsOf(plain)).toEqual(g.orbitsOf(plain));
      }
    }),
    { numRuns: 2 * fc.readConfigureGlobal().numRuns },
  );
});

/** A group that acts in the same way on several sets of points. */
function repeated({ degree, generators }, times) {
  const images = (generator) =>
    upTo(times).flatMap((i) => [...g.toImages(generator, degree)].map((x) => x + i * degree));
  return {
    degree: degree * times,
    generators: generators.map((generator) => g.fromImages(images(generator))),
  };
}

test('equivalent orbits count once, and orbits that only look alike do not', () => {
  const order = g.groupOrder(g.symmetricGroup(200));
  expect(g.groupOrder(shuffleGroup(repeated(g.symmetricGroup(200), 3), 1))).toBe(order);
  const [turn, swap] = denseOf(g.symmetricGroup(20));
  const other = swap.map((_, x) => (x === 0 ? 3 : x === 3 ? 0 : x));
  const generators = [
    [turn, turn],
    [swap, other],
  ].map(([a, b]) => g.fromImages([...a, ...b.map((x) => x + 20)]));
  const tied = { degree: 40, generators };
  expect(g.groupOrder(tied)).toBe(orderOf(plainChain(40, denseOf(tied))));
  expect(g.groupOrder(tied)).toBeGreaterThan(g.groupOrder(g.symmetricGroup(20)));
  expect(g.alternatingOrbits(tied).map((lists) => [lists.length, lists[0].length])).toEqual([
    [20, 1],
    [20, 1],
  ]);
  expect(g.alternatingOrbits(repeated(g.alternatingGroup(7), 2))).toEqual([upTo(7).map((x) => [x, x + 7])]);
  expect(g.alternatingOrbits(repeated(g.mathieuGroup(12), 2))).toEqual([]);
});
