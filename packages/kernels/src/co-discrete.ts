import { complementOf, InputError, range, type Task } from '@rigidify/core';
import {
  hasEdge,
  inducedSubgraph,
  kindOf,
  neighborsOf,
  requireSimple,
  twinClasses,
  type Graph,
} from '@rigidify/graph';
import { stablePartition } from '@rigidify/refine';
import type { Kernelized } from './kernel.js';

/** Groups vertices by their color and by their neighbors within a set. */
function classesBySight(
  graph: Graph,
  vertices: readonly number[],
  sees: (vertex: number) => boolean,
): number[][] {
  const classes = new Map<string, number[]>();
  for (const vertex of vertices) {
    const key = `${kindOf(graph, vertex)}:${neighborsOf(graph, vertex).filter(sees).join()}`;
    if (!classes.get(key)?.push(vertex)) classes.set(key, [vertex]);
  }
  return [...classes.values()];
}

/**
 * The paper's kernel of 2k vertices for (n − k)-Discrete, repaired. All but one of each class of twins must be
 * individualized, and are deleted; what they told apart lives on in the colors of the survivors.
 */
export function* coDiscreteKernel(graph: Graph, k: number): Task<Kernelized<Graph>> {
  requireSimple(graph, 'the kernel');
  const deleted = new Set(twinClasses(graph).flatMap((twins) => twins.slice(1)));
  const elements = complementOf(deleted, graph.vertexCount);
  if (k > elements.length) return 'no';
  const colors = new Int32Array(graph.vertexCount);
  classesBySight(graph, elements, (v) => deleted.has(v)).forEach((members, color) =>
    members.forEach((v) => (colors[v] = color)),
  );
  yield;
  const instance = inducedSubgraph({ ...graph, colors, loops: undefined }, elements);
  if (elements.length <= 2 * k) return { instance, elements };
  return { witness: (yield* spareTwinFree(instance, k)).map((vertex) => elements[vertex]) };
}

/**
 * The twin-free lemma: in a graph of more than 2k vertices with no twins, k can be left alone while color
 * refinement still ends discrete. Each exchange gives the set one more cell, so there are fewer than k.
 */
export function* spareTwinFree(graph: Graph, k: number): Task<number[]> {
  requireSimple(graph, 'the lemma');
  const n = graph.vertexCount;
  if (n <= 2 * k) throw new InputError(`the lemma needs more than ${2 * k} vertices`);
  const tellsApart = (u: number, v: number): number => {
    const found = [...neighborsOf(graph, u), ...neighborsOf(graph, v)].find(
      (w) => w !== u && w !== v && hasEdge(graph, u, w) !== hasEdge(graph, v, w),
    );
    if (found === undefined) throw new InputError(`the vertices ${u} and ${v} are twins`);
    return found;
  };
  for (const spared = new Set(range(k)); ; yield) {
    const others = complementOf(spared, n);
    const partition = yield* stablePartition.task(graph, others);
    const cell = partition.cellOf.find((id) => partition.lengths[id] > 1);
    if (cell === undefined) return [...spared];
    // If the spared vertices and the colors tell k of the others apart, the two can trade places.
    const classes = classesBySight(graph, others, (v) => spared.has(v));
    if (classes.length >= k) return classes.slice(0, k).map(([vertex]) => vertex);
    const [x, y] = classes.reduce((a, b) => (b.length > a.length ? b : a));
    const [u, v] = partition.membersOf(cell);
    // Individualizing the first splits the cell. The second is the only spared one that tells x from y.
    spared.delete(tellsApart(u, v));
    spared.add(tellsApart(x, y));
  }
}
