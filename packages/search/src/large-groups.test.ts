import { checkCertificate } from '@rigidify/checker';
import { run } from '@rigidify/core';
import { generate } from '@rigidify/families';
import * as g from '@rigidify/group';
import { awkwardGroups, groups, seeds, shuffleGroup, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LargeGroup } from '../../group/src/large-group.js';
import { draftBounds, factorsWithBounds } from './draft.js';
import { productOfFactors, productOfWhole } from './group-action.js';
import { certify, greedyBase, minimumBase } from './index.js';
import { minimize } from './minimize.js';
import { BaseSearch } from './proof/base-search.js';
import { forEachRule } from './proof/rules.js';
import { Tuning } from './tuning/tuning.js';

const named = (recipe) =>
  [...generate({ family: recipe.split(' ')[0], args: recipe.split(' ').slice(1), shuffle: true })][0];
const productOf = (group) => run(productOfFactors(group.degree, g.directFactors(group)));
const without = (...rules) =>
  new BaseSearch(
    new Tuning(),
    forEachRule((rule) => !rules.includes(rule)),
  );

function certified(group, bounds) {
  const { lower, upper } = checkCertificate(group, certify(group, { problem: 'base-size', ...bounds }));
  return [lower, upper];
}

/** The elements that are even, by Schreier's lemma. */
function evenPart({ degree, generators }) {
  const isOdd = (element) => (element.points.length - g.toCycles(element).length) % 2 === 1;
  const times = (...factors) =>
    g.fromImages(factors.map((each) => g.toImages(each, degree)).reduce((a, b) => a.map((x) => b[x])));
  const odd = generators.find(isOdd);
  if (!odd) return { degree, generators };
  const back = { points: odd.images, images: odd.points };
  return {
    degree,
    generators: generators.flatMap((s) =>
      isOdd(s) ? [times(s, back), times(odd, s)] : [s, times(odd, s, back)],
    ),
  };
}

test.each([
  ['sets 12 4', 5],
  ['sets 16 2', 10],
  ['partitions 2 6', 5],
  ['partitions 5 2', 3],
  ['product-action 3 6', 4],
  ['product-action 6 3', 6],
  ['affine 6 3', 7],
  ['linear 6 2 2', 5],
  ['linear 2 499 1', 3],
])('%s has the base size %i that GAP gives, with a certificate', (recipe, value) => {
  const group = named(recipe);
  expect(certified(group, minimumBase(group))).toEqual([value, value]);
  expect(g.pointwiseStabilizer(group, greedyBase(group).witness).order).toBe(1n);
});

test('a generator that acts on another factor alone does not become an element to meet', () => {
  for (const p of [59, 61, 67]) {
    const cycle = (start, length) => upTo(length).map((i) => start + i);
    const mirror = (start) => cycle(1, (p - 1) / 2).map((i) => [start + i, start + p - i]);
    const long = [cycle(2 * p, 286), cycle(2 * p + 286, 195), cycle(2 * p + 481, 154)];
    const generators = [[...mirror(0), ...mirror(p), ...long], [cycle(0, p)], [cycle(p, p)]];
    for (const order of ['012', '021', '102', '120', '201', '210']) {
      const group = g.createGroup(
        2 * p + 635,
        [...order].map((i) => generators[i]),
      );
      for (const factor of g.directFactors(group))
        for (const { points } of factor.group.generators) expect(points).not.toHaveLength(0);
      expect(minimumBase(group)).toMatchObject({ lower: 4, upper: 4 });
    }
  }
});

test('fixing alternating orbits at the start changes no optimum', () => {
  let found = 0;
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 5, max: 7 }), { minLength: 1, maxLength: 2 }),
      groups(8),
      seeds,
      (sizes, other, seed) => {
        const whole = evenPart(g.directProduct([...sizes.map((size) => g.symmetricGroup(size)), other]));
        // The first orbit gets a copy in every other run.
        const copied = seed % 2 ? sizes[0] : 0;
        const extend = (images) => [...images, ...images.slice(0, copied).map((x) => x + whole.degree)];
        const generators = whole.generators.map((each) =>
          g.fromImages(extend(g.toImages(each, whole.degree))),
        );
        const group = shuffleGroup({ degree: whole.degree + copied, generators }, seed);
        const product = run(productOfWhole(group.degree, g.directFactors(group), 0));
        found += product.alternating.length;
        const { lower, witness } = run(minimize(product, {}));
        expect([lower, witness.length]).toEqual(Array(2).fill(run(minimize(productOf(group), {})).lower));
        expect(g.pointwiseStabilizer(group, witness).order).toBe(1n);
      },
    ),
    { numRuns: 60 },
  );
  expect(found).toBeGreaterThan(30);
});

test('symmetric groups that only their parities tie together get a certificate', () => {
  const group = shuffleGroup(evenPart(g.directProduct([12, 13, 14].map((n) => g.symmetricGroup(n)))), 1);
  expect(certified(group, minimumBase(group))).toEqual([35, 35]);
  expect(certify(group, { problem: 'base-size', lower: 35 }).alternating).toHaveLength(3);
});

test('the subgroup that keeps the blocks gives only true bounds, and settles the even part of a wreath product', () => {
  let fired = 0;
  const sizes = fc.array(fc.integer({ min: 2, max: 3 }), { minLength: 2, maxLength: 3 });
  const wreaths = sizes.map((list) =>
    evenPart(list.map((n) => g.symmetricGroup(n)).reduce((a, b) => g.wreathProduct(a, b))),
  );
  fc.assert(
    fc.property(
      fc.oneof(
        wreaths,
        awkwardGroups().filter(({ degree }) => degree < 50),
      ),
      seeds,
      (given, seed) => {
        const group = shuffleGroup(given, seed);
        const search = new BaseSearch(
          new Tuning(true),
          forEachRule((rule) => /orderBound|blockSubgroup/.test(rule)),
        );
        expect(run(minimize(productOf(group), {}, search)).lower).toBe(
          run(minimize(productOf(group), {}, without('blockSubgroup'))).lower,
        );
        fired += search.fired.blockSubgroup;
      },
    ),
    { numRuns: 40 },
  );
  expect(fired).toBeGreaterThan(3);
  const sylow = evenPart(
    upTo(6)
      .map(() => g.cyclicGroup(2))
      .reduce((a, b) => g.wreathProduct(a, b)),
  );
  expect(certified(sylow, minimumBase(sylow))).toEqual([31, 31]);
});

test('while a chain is being proved, the lower bounds are true and start at the order bound', () => {
  for (const [recipe, value] of [
    ['sets 16 4', 6],
    ['partitions 2 8', 5],
  ]) {
    const group = named(recipe);
    const bounds = [];
    const factors = run(factorsWithBounds(group, (lower) => void bounds.push(lower), 0));
    const order = Number(factors[0].group.order);
    expect(bounds[0]).toBeGreaterThanOrEqual(Math.log(order) / Math.log(group.degree));
    expect(Math.max(...bounds)).toBeLessThanOrEqual(value);
    expect(minimumBase(group).lower).toBe(value);
    // A "no" that the draft shows does not wait for the proof.
    expect(minimumBase(group, { k: bounds[0] - 1 })).toMatchObject({
      lower: bounds[0],
      upper: group.degree - 1,
    });
  }
});

test('directFactors takes only a group, so that it can be mapped over a list', () => {
  const [, factors] = [g.cyclicGroup(2), named('sets 16 4')].map(g.directFactors);
  expect(factors.map(({ group }) => group.order)).toEqual([20922789888000n]);
});

test('a chain that is cut short gives only true lower bounds', () => {
  const recipes = ['sets 9 2', 'sets 10 3', 'partitions 2 5', 'product-action 4 3', 'linear 4 2 2'].map(
    named,
  );
  let raised = 0;
  fc.assert(
    fc.property(fc.oneof(fc.constantFrom(...recipes), groups(20)), fc.nat(3), (given, cut) => {
      const points = g
        .orbitsOf(given)
        .filter(({ length }) => length > 1)
        .flat();
      const group = g.restrictGroup(given, points);
      const { base, orbitSizes } = g.stabilizerChain(group);
      fc.pre(base.length > cut);
      const dense = group.generators.map((generator) => g.toImages(generator, group.degree));
      const kept = base.length - cut;
      const draft = new LargeGroup(
        group.degree,
        dense,
        base.slice(0, kept),
        orbitSizes.slice(0, kept),
        false,
      );
      const bounds = [];
      run(
        draftBounds(group.degree, [{ points: upTo(group.degree), group: draft }], (lower) =>
          bounds.push(lower),
        ),
      );
      expect(Math.max(...bounds)).toBeLessThanOrEqual(minimumBase(group).lower);
      if (bounds.at(-1) > bounds[0]) raised++;
    }),
  );
  expect(raised).toBeGreaterThan(10);
});
