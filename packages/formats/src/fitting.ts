import type { Format } from '@rigidify/framework';
import type { Graph } from '@rigidify/graph';
import { dimacs } from './dimacs.js';
import { graph6, sparse6 } from './nauty/formats.js';

/** The shortest format that holds a graph's edges, colors and loops. Small graphs get graph6 regardless. */
export function fittingFormat(graph: Graph): Format<Graph> {
  if (graph.colors?.some((color) => color !== 0)) return dimacs;
  const n = graph.vertexCount;
  const dense = n < 63 || graph.edgeCount * Math.log2(2 * n) > (n * n) / 2;
  return dense && !graph.loops?.includes(1) ? graph6 : sparse6;
}
