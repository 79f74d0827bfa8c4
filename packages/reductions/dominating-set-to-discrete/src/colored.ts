import { range } from '@rigidify/core';
import { defineReduction } from '@rigidify/framework';
import { GraphBuilder, type Graph } from '@rigidify/graph';
import { discrete, dominatingSet } from '@rigidify/problems';
import { DoubledPaths, roundsOption } from './paths.js';

function pathsOf(graph: Graph, rounds: number): DoubledPaths {
  return new DoubledPaths(graph, Array.from(range(graph.vertexCount)), rounds);
}

/** X′, with each {vᵢ, v′ᵢ} as a color class. */
export const dominatingSetToDiscrete = defineReduction({
  id: 'dominating-set-to-discrete',
  description: 'two copies of the graph with a path at each vertex, in color classes of 2',
  trusted: true,
  source: dominatingSet,
  target: discrete,
  preserves: 'optimum',
  options: { rounds: roundsOption },
  predictSize: (graph, { options }) => pathsOf(graph, options.rounds).size,
  *reduce(graph, { options: { rounds } }) {
    const paths = pathsOf(graph, rounds);
    const edges = new GraphBuilder();
    paths.addEdges(edges);
    yield;
    const colors = range(paths.size.vertices).map((vertex) => vertex >> 1);
    return {
      instance: edges.build(colors.length, { colors, labels: 1 }),
      options: { rounds },
      groups: paths.groups(),
      lift: (witness) => paths.lift(witness),
    };
  },
});
