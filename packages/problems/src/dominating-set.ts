import { labelAt, range } from '@rigidify/core';
import { defineProblem } from '@rigidify/framework';
import { neighborsOf, requireSimple } from '@rigidify/graph';
import { graphType } from './instance-types.js';

/** Colors and loops play no part. */
export const dominatingSet = defineProblem({
  id: 'dominating-set',
  description: 'the fewest vertices that every other vertex has a neighbor among',
  trusted: true,
  instanceType: graphType,
  goal: 'minimize',
  monotone: true,
  *check(graph, witness) {
    requireSimple(graph, 'domination');
    const dominated = new Uint8Array(graph.vertexCount);
    for (const vertex of witness) {
      dominated[vertex] = 1;
      for (const neighbor of neighborsOf(graph, vertex)) dominated[neighbor] = 1;
    }
    const missed = dominated.indexOf(0);
    if (missed < 0) return { valid: true };
    return { valid: false, reason: `the vertex ${labelAt(graph.labels, missed)} is not dominated` };
  },
  trivialWitness: (graph) => Array.from(range(graph.vertexCount)),
});
