import type { Bounds, Task } from '@rigidify/core';
import { encodeLabeled, type Graph } from '@rigidify/graph';
import type { SearchOptions } from './minimize.js';

/** Runs a search on a labeled graph's encoding. To individualize a satellite is to individualize its owner. */
export function* throughEncoding<Options extends SearchOptions>(
  graph: Graph,
  options: Options,
  search: (encoded: Graph, options: Options) => Task<Bounds>,
): Task<Bounds> {
  const { graph: encoded, owners } = encodeLabeled(graph);
  const lift = ({ lower, witness }: Bounds): Bounds => {
    const vertices = [...new Set(witness.map((vertex) => owners[vertex]))];
    return { lower, upper: vertices.length, witness: vertices };
  };
  const { report } = options;
  return lift(yield* search(encoded, { ...options, report: report && ((bounds) => report(lift(bounds))) }));
}
