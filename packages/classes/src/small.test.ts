import { createGraph, neighborsOf } from '@rigidify/graph';
import { stablePartition } from '@rigidify/refine';
import { edgesOf, graphCases, graphs, orbitalGraphs, upTo } from '@rigidify/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smallClass, whyNotAmenable } from './index.js';

function expectAgreement(given) {
  const edges = edgesOf(given).filter(([u, v]) => u !== v);
  const graph = createGraph(given.vertexCount, edges);
  const rows = Int32Array.from(upTo(graph.vertexCount), (v) =>
    neighborsOf(graph, v).reduce((bits, w) => bits | (1 << w), 0),
  );
  const partition = stablePartition(graph);
  const expected = partition.isDiscrete ? 'discrete' : whyNotAmenable(partition) ? undefined : 'amenable';
  expect(smallClass(rows, graph.vertexCount)).toBe(expected);
}

test('bit rows give the class that the general test gives', () => {
  for (const { graph } of graphCases()) if (graph.vertexCount <= 30) expectAgreement(graph);
  expectAgreement(createGraph(0, []));
  expectAgreement(
    createGraph(
      30,
      upTo(29).map((v) => [v, v + 1]),
    ),
  );
  fc.assert(fc.property(fc.oneof(graphs(30), orbitalGraphs(30)), expectAgreement));
});
