import { automorphismGroup } from '@rigidify/automorphism';
import { checkCertificate } from '@rigidify/checker';
import { complementOf, Random, run } from '@rigidify/core';
import { createGraph, degreeOf, kneserGraph, petersenGraph } from '@rigidify/graph';
import { pointwiseStabilizer } from '@rigidify/group';
import { refine } from '@rigidify/refine';
import { awkwardGraphs, awkwardGroups, edgesOf, graphs, groups, seeds, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { certify, minimumBase, minimumDiscreteSet, minimumFixingSet } from '../index.js';
import { BaseSearch } from '../proof/base-search.js';
import { Tuning } from '../tuning/tuning.js';
import { certifyWith } from './certify.js';

/** A graph whose edges get directions or colors by the degrees of their ends, which keeps its symmetry, or at random. */
const labeledGraphs = fc.tuple(graphs(24), seeds).map(([graph, seed]) => {
  const random = new Random(seed);
  const directed = seed % 2 === 0;
  const rank = (vertex) => degreeOf(graph, vertex);
  const edges = edgesOf(graph).flatMap(([a, b]) =>
    directed
      ? [
          [a, b],
          [b, a],
        ].filter(([u, v]) => rank(u) <= rank(v) && random.below(30) > 0)
      : [[a, b]],
  );
  const edgeColors = edges.map(([a, b]) => (random.below(20) > 0 ? (rank(a) + rank(b)) % 2 : 2));
  return createGraph(graph.vertexCount, edges, { directed, edgeColors, colors: graph.colors });
});
const someGraphs = fc.oneof(awkwardGraphs(), awkwardGraphs(60), graphs(30), labeledGraphs);
const PROBLEMS = {
  rigid: {
    instances: someGraphs,
    share: 1.5,
    solve: minimumFixingSet,
    isWitness: (graph, fixing) => automorphismGroup(graph, { fixing }).order === 1n,
  },
  discrete: {
    instances: someGraphs,
    share: 2,
    solve: (graph) => run(minimumDiscreteSet(graph)),
    isWitness: (graph, vertices) =>
      refine(graph, { individualize: vertices }).cells.length === graph.vertexCount,
  },
  'base-size': {
    instances: fc.oneof(
      awkwardGroups().filter(({ degree }) => degree < 90),
      groups(24),
    ),
    share: 0.6,
    solve: minimumBase,
    isWitness: (group, points) => pointwiseStabilizer(group, points).order === 1n,
  },
};

const asJson = (value) => JSON.parse(JSON.stringify(value));
const eagerly = (instance, claim) =>
  run(certifyWith(() => new BaseSearch(new Tuning(true)), instance, claim));

/** Every place in a JSON value, as its holder and its key. */
function placesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** Changes one place. Each kind of field is as likely as any other, however many numbers it holds. */
function damage(certificate, random) {
  const fields = placesIn({ lemmas: certificate.lemmas, parts: certificate.parts }).filter(
    ([holder]) => !Array.isArray(holder),
  );
  const pick = (list) => list[random.below(list.length)];
  const field = pick(fields);
  const [holder, key] = pick([field, ...placesIn(field[0][field[1]])]);
  const value = holder[key];
  const similar = fields.filter(([, other]) => other === key).map(([other]) => asJson(other[key] ?? null));
  const list = Array.isArray(value) && value.length > 0;
  pick([
    () =>
      (holder[key] =
        typeof value === 'number' ? value + pick([-1, 1]) : pick([null, {}, [], 0, '1', -1, 1e9])),
    () => (holder[key] = typeof value === 'string' ? `${value}0` : pick([random.below(30), ...similar])),
    () => (Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key]),
    () => list && value.push(asJson(pick(value) ?? null)),
    () => list && value.push(random.below(30)),
    () => list && value.reverse(),
    () => list && value.pop(),
    () => list && value.shift(),
  ])();
}

describe.each(Object.entries(PROBLEMS))(
  'certificates for %s',
  (problem, { instances, share, solve, isWitness }) => {
    const numRuns = Math.ceil(share * fc.readConfigureGlobal().numRuns);

    test('prove every optimum, with the rules late or eager, and the optimum of the dual', () => {
      const seen = new Set();
      fc.assert(
        fc.property(instances, (instance) => {
          const bounds = solve(instance);
          const { lower, upper } = bounds;
          for (const make of [certify, eagerly]) {
            const certificate = asJson(make(instance, { problem, ...bounds }));
            expect(checkCertificate(instance, certificate)).toEqual({ problem, valid: true, lower, upper });
            for (const [, key] of placesIn(certificate)) seen.add(key);
          }
          const n = instance.degree ?? instance.vertexCount;
          const dual = { problem: `co-${problem}`, lower: n - lower, upper: n - lower };
          const certificate = certify(instance, { ...dual, witness: complementOf(bounds.witness, n) });
          expect(checkCertificate(instance, asJson(certificate))).toEqual({ ...dual, valid: true });
        }),
        { numRuns },
      );
      const own = { rigid: 'swaps', discrete: 'vertices', 'base-size': 'elements' }[problem];
      expect([...seen]).toEqual(expect.arrayContaining(['cases', 'point', 'lemma', own]));
    });

    test('cannot be written for a false bound, and no damage makes one pass', () => {
      fc.assert(
        fc.property(instances, seeds, (instance, seed) => {
          const { lower } = solve(instance);
          expect(() => certify(instance, { problem, lower: lower + 1 })).toThrow('is false');
          const text = JSON.stringify({ ...eagerly(instance, { problem, lower }), lower: lower + 1 });
          const random = new Random(seed);
          for (let trial = 0; trial < 25; trial++) {
            const certificate = JSON.parse(text);
            for (let times = trial % 4; times > 0; times--) damage(certificate, random);
            expect(checkCertificate(instance, certificate).valid).toBe(false);
          }
        }),
        { numRuns: Math.ceil(numRuns / 3) },
      );
    });

    test('have a witness that passes exactly when it is one', () => {
      fc.assert(
        fc.property(instances, seeds, (instance, seed) => {
          const { witness } = solve(instance);
          const points = new Random(seed).permutation(instance.degree ?? instance.vertexCount);
          for (const set of [
            witness.slice(1),
            ...upTo(3).map((more) => [...points.slice(0, witness.length + more)]),
          ]) {
            const { valid } = checkCertificate(
              instance,
              asJson(certify(instance, { problem, witness: set })),
            );
            expect(valid).toBe(isWitness(instance, set));
          }
        }),
        { numRuns: Math.ceil(numRuns / 3) },
      );
    });
  },
);

test('the weaker certificates on the way are valid, and their bounds rise', () => {
  const graph = kneserGraph(16, 2);
  const bounds = [];
  const report = (write) => bounds.push(checkCertificate(graph, asJson(write())).lower);
  certify(graph, { problem: 'rigid', lower: 10 }, { report });
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  expect([bounds[0], bounds.at(-1), new Set(bounds).size > 2]).toEqual([0, 10, true]);
});

test('a directed graph may have the largest colors', () => {
  const graph = createGraph(
    3,
    [
      [0, 1],
      [0, 2],
    ],
    { directed: true, colors: [2 ** 31 - 1, 0, 0] },
  );
  expect(checkCertificate(graph, certify(graph, { problem: 'rigid', lower: 1 })).lower).toBe(1);
});

test('other problems have no certificates', () => {
  for (const problem of ['compact', 'base-size']) {
    expect(() => certify(petersenGraph(), { problem })).toThrow('there is no certificate');
  }
});
