import { canonicalForm } from '@rigidify/automorphism';
import { invert, type Task } from '@rigidify/core';
import { forEachEdge, GraphBuilder, type Graph } from '@rigidify/graph';
import { orbitsOf } from '@rigidify/group';
import type { CanonicalForm } from './action.js';

export function classNumbers(count: number, classes: readonly (readonly number[])[]): Int32Array {
  const numbers = new Int32Array(count);
  classes.forEach((members, number) => {
    for (const member of members) numbers[member] = number;
  });
  return numbers;
}

/**
 * The form of a graph whose colors are 0, 1, …. Their order must not matter, so each becomes a new vertex,
 * adjacent to its class.
 */
export function* formOfColoring(colored: Graph): Task<CanonicalForm> {
  const n = colored.vertexCount;
  const builder = new GraphBuilder();
  forEachEdge(colored, (from, to) => builder.addEdge(from, to));
  let count = n;
  colored.colors?.forEach((color, vertex) => {
    builder.addEdge(vertex, n + color);
    count = Math.max(count, n + color + 1);
  });
  const colors = new Int32Array(count).fill(1, n);
  const { graph, labeling, group } = yield* canonicalForm.task(builder.build(count, { colors }));
  const form = new Int32Array(1 + graph.edgeCount + 2 * count);
  let length = 1;
  form[0] = n;
  // Each row's lower half, after a gap that says where it belongs.
  forEachEdge(graph, (from, to) => (form[to + length++] = from + 1));
  // A canonical form keeps the colors in order, so the new vertices stay last.
  return { form, sequence: invert(labeling).subarray(0, n), classOf: classNumbers(count, orbitsOf(group)) };
}
