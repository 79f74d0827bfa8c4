import { product, Random, run } from '@rigidify/core';
import {
  groupCases,
  groups,
  naiveElements,
  naiveOrbits,
  seeds,
  shuffleGroup,
  subsets,
  upTo,
} from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as g from './index.js';

const factorial = (n) => product(upTo(n).map((i) => i + 1));
const isBlock = (elements, points) =>
  elements.every((element) =>
    [0, points.length].includes(points.filter((p) => points.includes(element[p])).length),
  );

test('order, orbits, membership and stabilizers are those of the list of all elements', () => {
  fc.assert(
    fc.property(groups(8), seeds, (group, seed) => {
      const elements = naiveElements(group);
      const other = [...new Random(seed).permutation(group.degree)];
      const points = other.slice(0, seed % 4);
      const fixing = elements.filter((element) => points.every((point) => element[point] === point));
      const chain = g.stabilizerChain(group);
      expect([g.groupOrder(group), chain.order]).toEqual([BigInt(elements.length), BigInt(elements.length)]);
      expect(g.orbitsOf(group)).toEqual(naiveOrbits(elements));
      for (const images of [other, elements[seed % elements.length]]) {
        const member = elements.some((element) => element.join() === images.join());
        expect([chain.contains(g.fromImages(images)), g.groupContains(group, g.fromImages(images))]).toEqual([
          member,
          member,
        ]);
      }
      const rebased = run(chain.withBase(points));
      expect(rebased.base.slice(0, points.length)).toEqual(points);
      for (const stabilizer of [
        g.pointwiseStabilizer(group, points),
        rebased.below(points.length),
        g.stabilizerChain(group, points).below(points.length),
      ]) {
        expect(stabilizer.order).toBe(BigInt(fixing.length));
        expect(naiveElements(stabilizer).sort()).toEqual(fixing.sort());
      }
    }),
  );
});

test('direct factors multiply to the group, and none splits further', () => {
  fc.assert(
    fc.property(groups(14), (group) => {
      const factors = g.directFactors(group);
      const orderOn = (points) => g.stabilizerChain(g.restrictGroup(group, points)).order;
      expect(product(factors.map(({ points }) => orderOn(points)))).toBe(g.stabilizerChain(group).order);
      for (const { points, group: factor } of factors) {
        expect(factor.order).toBe(orderOn(points));
        const orbits = g.orbitsOf(factor).map((orbit) => orbit.map((i) => points[i]));
        for (const chosen of upTo(orbits.length)
          .slice(1)
          .flatMap((size) => [...subsets(orbits.length, size)])) {
          const side = (inside) => orbits.filter((_, i) => chosen.includes(i) === inside).flat();
          expect(orderOn(side(true)) * orderOn(side(false))).toBeGreaterThan(factor.order);
        }
      }
    }),
  );
});

test('every order in the case table agrees, however the points are numbered', () => {
  for (const { row, group } of groupCases())
    expect(String(g.groupOrder(shuffleGroup(group, 1))), row.name).toBe(row.order);
});

test('the primitive groups of the case table are primitive', () => {
  const primitive = groupCases().filter(({ row }) => row.name.startsWith('primitive'));
  expect(primitive.filter(({ group }) => g.isPrimitive(group))).toHaveLength(primitive.length);
  expect(g.isPrimitive(g.createGroup(3, [[[0, 1]]]))).toBe(false);
});

test('the block systems of the transitive groups up to degree 8 form a chain with no gap', () => {
  for (const { row, group } of groupCases().filter(
    ({ row }) => /^transitive\([2-8],/.test(row.name) && Number(row.order) < 2000,
  )) {
    const elements = naiveElements(group);
    const blocks = upTo(group.degree)
      .slice(2)
      .flatMap((size) => [...subsets(group.degree, size)])
      .filter((b) => b[0] === 0 && isBlock(elements, b));
    const chain = g.blockSystems(group).map((system) => system[0]);
    const within = (a, b) => a.every((point) => b.includes(point));
    expect(
      blocks.filter((block) => chain.every((link) => within(block, link) || within(link, block))),
      row.name,
    ).toEqual(chain);
    expect(g.blockSystemJoining(group, 0, 1)[0]).toEqual(
      blocks.find((block) => block.includes(1)) ?? upTo(group.degree),
    );
  }
});

test.each([
  ['S1000', g.symmetricGroup(1000), factorial(1000)],
  ['A500', g.alternatingGroup(500), factorial(500) / 2n],
  ['S8 wr S9', g.wreathProduct(g.symmetricGroup(8), g.symmetricGroup(9)), factorial(8) ** 9n * factorial(9)],
  ['C20000', g.cyclicGroup(20_000), 20_000n],
  ['D301', g.dihedralGroup(301), 602n],
  ['M12', g.mathieuGroup(12), 95_040n],
  ['M24', g.mathieuGroup(24), 244_823_040n],
])('%s has its order', (_, group, order) => expect(g.groupOrder(shuffleGroup(group, 3))).toBe(order));

test('a wreath product is told from its subgroups', () => {
  expect(g.wreathStructure(g.wreathProduct(g.dihedralGroup(6), g.cyclicGroup(3))).blocks).toHaveLength(3);
  expect(g.wreathStructure(g.dihedralGroup(8))).toBeUndefined();
});

test('cycles and images say the same, and what is no permutation is refused', () => {
  expect(g.toCycles(g.fromImages([2, 1, 3, 0, 5, 4]))).toEqual([
    [0, 2, 3],
    [4, 5],
  ]);
  expect(() => g.fromImages([0, 0])).toThrow('not a permutation');
  expect(() =>
    g.fromCycles([
      [0, 1],
      [1, 2],
    ]),
  ).toThrow('twice');
  expect(() => g.createGroup(2, [[[0, 2]]])).toThrow('2 points');
  expect(() => g.stabilizerChain({ ...g.symmetricGroup(4), order: 48n })).toThrow('is 24');
});
