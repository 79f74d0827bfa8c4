import { InputError, type Task } from '@rigidify/core';
import { encodeLabeled, type Graph } from '@rigidify/graph';
import { stablePartition } from '@rigidify/refine';
import { analyze, type Symmetry } from './symmetry.js';

/** The symmetry of a labeled graph: that of its encoding, without the satellites, which move with their owners. */
export function* labeledSymmetry(graph: Graph, fixing: Iterable<number>, canonical: boolean): Task<Symmetry> {
  const n = graph.vertexCount;
  const fixed = [...fixing];
  const stray = fixed.find((vertex) => vertex >= n);
  if (stray !== undefined) throw new InputError(`${stray} is not one of the ${n} vertices`);
  const { graph: encoded, owners } = encodeLabeled(graph);
  const symmetry = yield* analyze(yield* stablePartition.task(encoded, fixed), canonical);
  const isOwner = (vertex: number): boolean => vertex < n;
  return {
    ...symmetry,
    generators: symmetry.generators.map(({ points, images }) => ({
      points: points.filter(isOwner),
      images: images.filter(isOwner),
    })),
    base: symmetry.base.map((vertex) => owners[vertex]),
    sequence: Array.from(symmetry.sequence).filter(isOwner),
  };
}
