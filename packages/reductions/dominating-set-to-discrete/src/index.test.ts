import { run } from '@rigidify/core';
import { createGraph, degreeOf } from '@rigidify/graph';
import { discrete, dominatingSet, graphType } from '@rigidify/problems';
import { classesBy, graphCases, reducedBy, subsets, upTo } from '@rigidify/testing';
import { expect, test } from 'vitest';
import { dominatingSetToDiscrete, dominatingSetToDiscreteUncolored } from './index.js';

const small = graphCases()
  .map(({ graph }) => graph)
  .filter((graph) => graph.vertexCount <= 5 && graph.edgeCount > 0 && !graph.colors);

test.each([1, 2, 3])('with %i rounds, one graph is 2-bounded and the other has no colors', (rounds) => {
  for (const graph of small) {
    const [colored, plain] = [dominatingSetToDiscrete, dominatingSetToDiscreteUncolored].map((reduction) => {
      const { instance, predicted } = reducedBy(reduction, graph, { rounds });
      expect(graphType.size(instance)).toEqual(predicted);
      return instance;
    });
    expect(
      classesBy(colored.vertexCount, (v) => colored.colors[v]).every((members) => members.length === 2),
    ).toBe(true);
    expect([plain.colors, plain.loops]).toEqual([undefined, undefined]);
  }
});

test.each([1, 2, 3])(
  'with %i rounds and for odd and even n, a set with y and z works exactly if it dominates',
  (rounds) => {
    for (const graph of small.filter((g) => upTo(g.vertexCount).every((v) => degreeOf(g, v) > 0))) {
      const { instance, groups } = reducedBy(dominatingSetToDiscreteUncolored, graph, { rounds });
      for (const set of [1, 2, 3].flatMap((size) => [...subsets(graph.vertexCount, size)])) {
        const witness = [...set.map((v) => `vertex ${v}`), 'y', 'z'].map((name) => groups.indexOf(name));
        expect(run(discrete.check(instance, witness, { rounds })).valid).toBe(
          run(dominatingSet.check(graph, set, {})).valid,
        );
      }
    }
  },
);

test('isolated vertices lower k, and return in the lifted witness', () => {
  const { offset, lift, groups } = reducedBy(dominatingSetToDiscreteUncolored, createGraph(5, [[1, 3]]));
  const witness = ['vertex 3', 'x', 'y', 'z'].map((name) => groups.indexOf(name));
  expect([offset, lift(witness)]).toEqual([-1, [0, 2, 4, 3]]);
});
