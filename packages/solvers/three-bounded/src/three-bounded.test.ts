import { allEntries } from '@rigidify/classes';
import { Random, run } from '@rigidify/core';
import { createContainer } from '@rigidify/framework';
import { compareGraphs, createGraph, permuteGraph, petersenGraph } from '@rigidify/graph';
import { standardPlugins } from '@rigidify/preset';
import { amenable, compact, discrete, refinable, rigid } from '@rigidify/problems';
import {
  answerOf,
  naiveAutomorphisms,
  naiveRefine,
  seeds,
  shuffleGraph,
  subsets,
  upTo,
} from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asConvexCombination } from './index.js';
import { linkedCells } from './stable.js';

const container = createContainer(standardPlugins);

/** Classes joined mostly by matchings and their complements, and now and then by anything, inside too. */
const bounded = (most) =>
  seeds.map((seed) => {
    const random = new Random(seed);
    const colors = upTo(1 + random.below(most)).flatMap((color) =>
      Array([1, 2, 2, 3, 3, 3, 3][random.below(7)]).fill(color),
    );
    const classes = [...new Set(colors)].map((color) =>
      upTo(colors.length).filter((v) => colors[v] === color),
    );
    const noise = random.below(3) * 0.08;
    const edges = [...subsets(classes.length, 2), ...classes.map((_, i) => [i, i])].flatMap(([i, j]) => {
      const [kind, match, wild] = [
        random.below(5),
        random.permutation(classes[j].length),
        random.fraction() < noise,
      ];
      const matched = i !== j && classes[i].length === classes[j].length && kind < 3;
      return classes[i].flatMap((u, a) =>
        classes[j]
          .filter(
            (v, b) => u < v && (wild ? random.below(2) : (matched && match[a] === b) !== (kind % 2 === 1)),
          )
          .map((v) => [u, v]),
      );
    });
    return shuffleGraph(createGraph(colors.length, edges, { colors }), seed);
  });

test('reachability from W along F gives the stable partition', () => {
  fc.assert(
    fc.property(bounded(8), (graph) => {
      expect(run(linkedCells(graph)).cells.sort()).toEqual(
        naiveRefine(graph)
          .filter((cell) => cell.length > 1)
          .sort(),
      );
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});

test.each([rigid, discrete, amenable, compact, refinable])(
  'for $id it is chosen by itself, and agrees with the search',
  async (problem) => {
    await fc.assert(
      fc.asyncProperty(bounded(7), fc.nat(5), async (graph, k) => {
        for (const asked of [{ container }, { container, k }]) {
          const { status, lower } = await answerOf(problem, graph, { ...asked, solver: problem.id });
          const answer = await answerOf(problem, graph, asked);
          expect([answer.status, answer.lower]).toEqual([status, lower]);
          if (status === 'optimal') expect(answer.solver).toBe('three-bounded');
        }
      }),
    );
  },
);

test('it says why it does not apply', async () => {
  const options = { container, solver: 'three-bounded' };
  await expect(answerOf(rigid, petersenGraph(), options)).rejects.toThrow('a color class has 10 vertices');
  await expect(
    answerOf(discrete, createGraph(2, []), { ...options, options: { rounds: 1 } }),
  ).rejects.toThrow('rounds');
});

test('a mix of automorphisms is written as one again', () => {
  const sum = (terms) => {
    const entries = new Map();
    for (const { weight, images } of terms)
      images.forEach((v, u) => entries.set(`${u},${v}`, (entries.get(`${u},${v}`) ?? 0n) + weight));
    return [...entries].map(([key, value]) => [...key.split(',').map(Number), value]).sort();
  };
  fc.assert(
    fc.property(
      bounded(4),
      fc.array(fc.tuple(fc.nat(), fc.bigInt(1n, 9n)), { minLength: 1 }),
      (graph, picks) => {
        const all = naiveAutomorphisms(graph);
        const mix = picks.map(([i, weight]) => ({ weight, images: all[i % all.length] }));
        const matrix = {
          denominator: mix.reduce((total, { weight }) => total + weight, 0n),
          entries: sum(mix),
        };
        const { terms } = asConvexCombination(graph, matrix);
        expect(sum(terms)).toEqual(allEntries(matrix, graph.vertexCount));
        for (const { weight, images } of terms)
          expect([weight > 0n, compareGraphs(permuteGraph(graph, images), graph)]).toEqual([true, 0]);
      },
    ),
  );
});

test('the uniform matrix of a triangle beside a hexagon is no mix of automorphisms', () => {
  const colors = upTo(9).map((v) => v % 3);
  const graph = createGraph(9, [[0, 1], [1, 2], [2, 0], ...upTo(6).map((i) => [3 + i, 3 + ((i + 1) % 6)])], {
    colors,
  });
  const entries = upTo(9).flatMap((u) => upTo(3).map((i) => [u, (u % 3) + 3 * i, 1n]));
  expect(asConvexCombination(graph, { denominator: 3n, entries })).toBeUndefined();
  expect(() => asConvexCombination(graph, { denominator: 2n, entries })).toThrow('not a fractional');
});
