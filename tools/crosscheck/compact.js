// `npm run crosscheck -- compact`: the test of compactness against cddlib's list of each polytope's vertices.
import { automorphismGroup } from '@rigidify/automorphism';
import { run } from '@rigidify/core';
import { classify } from '@rigidify/classes';
import {
  cddVertexCount,
  naiveAutomorphisms,
  orbitalGraphs,
  peer,
  rigidify,
  smallGraph,
  upTo,
} from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const MOST_VERTICES = Number(process.env.TEST_VERTICES ?? 9);

test.each(upTo(MOST_VERTICES + 1).slice(6))(
  'on %i vertices, each graph that is compact and not amenable has only its automorphisms as vertices',
  (order) => {
    const filter = ['--where', 'compact=true and amenable=false', '--emit', 'input'];
    const { stdout, status } = rigidify(['classify', ...filter], peer('nauty-geng', ['-q', String(order)]));
    const lines = stdout.split('\n').filter(Boolean);
    expect([status, lines.length > 0]).toEqual([0, true]);
    for (const line of lines) {
      const graph = smallGraph(line);
      expect(cddVertexCount(graph), line).toBe(naiveAutomorphisms(graph).length);
    }
    console.log(`cddlib agrees on all ${lines.length} with ${order} vertices.`);
  },
);

test('on colored graphs with much symmetry, a graph is compact exactly when cddlib finds no fractional vertex', () => {
  const answered = { true: 0, false: 0 };
  for (const graph of fc.sample(orbitalGraphs(18), Number(process.env.TEST_RUNS ?? 300))) {
    const { amenable, compact } = run(classify(graph));
    const count = amenable ? undefined : cddVertexCount(graph, 1);
    if (!count) continue;
    expect(compact).toBe(BigInt(count) === automorphismGroup(graph).order);
    answered[compact]++;
  }
  console.log(`cddlib agrees on ${answered.true} that are compact, and on ${answered.false} that are not.`);
  expect(Math.min(answered.true, answered.false)).toBeGreaterThan(0);
});
