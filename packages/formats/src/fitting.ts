import type { Format } from '@rigidify/framework';
import { traitsOf, type Graph } from '@rigidify/graph';
import { dimacs } from './dimacs.js';
import { digraph6, graph6, sparse6 } from './nauty/formats.js';

/** The shortest format that holds a graph's edges, colors, loops and arcs. Small graphs get graph6 regardless. */
export function fittingFormat(graph: Graph): Format<Graph> {
  if (graph.colorNames || graph.colors?.some((color) => color !== 0)) return dimacs;
  const n = graph.vertexCount;
  if (graph.arcs) {
    const fits =
      traitsOf(graph).join() === 'directed' && (n < 63 || 60 * graph.arcs.heads.length > (n * n) / 6);
    return fits && n <= 10_000 ? digraph6 : dimacs;
  }
  const dense = n < 63 || graph.edgeCount * Math.log2(2 * n) > (n * n) / 2;
  return dense && !graph.loops?.includes(1) ? graph6 : sparse6;
}
