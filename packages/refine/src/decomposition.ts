import { sortRange } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { CellCounts } from './cell-graph.js';
import type { Partition } from './partition.js';

/** A component of the cell graph, in which two cells are joined unless their pair is empty or complete. */
export interface Block {
  readonly cellCount: number;
  /** The connected components that its vertices fall into, each ascending. Each meets all its cells. */
  readonly components: readonly (readonly number[])[];
}

/**
 * A stable partition taken apart. Singleton cells are dropped, and the edges within a cell or between two are
 * complemented where more than half are there. Neither changes the automorphisms, nor what refinement does
 * after any individualization. What is left falls into blocks that know nothing of each other.
 */
export class Decomposition {
  /** In the order of their first cells, so the same under any relabeling. */
  readonly blocks: readonly Block[];
  /** For each vertex of a block, the rank of its cell among the block's cells. */
  readonly ranks: Int32Array;
  private readonly rows: Rows;
  /** For each vertex of a block, its index in its component. */
  private readonly places: Int32Array;

  /** A pair of cells is complemented when its density is above `threshold`, which is from a half to below 1. */
  constructor(partition: Partition, threshold = 0.5) {
    const { elements, lengths } = partition;
    const n = elements.length;
    this.rows = sparsify(partition, threshold);
    this.ranks = new Int32Array(n);
    this.places = new Int32Array(n);
    const componentOf = new Int32Array(n).fill(-1);
    const queue = new Int32Array(n);
    // A large graph has hundreds of thousands of tiny components, so each array gets its exact size at once.
    const components: number[][] = [];
    const blockOf = new Int32Array(n);
    const blocks: { cellCount: number; components: number[][] }[] = (this.blocks = []);
    for (let cell = 0; cell < n; cell += lengths[cell]) {
      if (lengths[cell] === 1) continue;
      const end = cell + lengths[cell];
      // Every component of a block meets its first cell, so all are found there.
      if (componentOf[elements[cell]] < 0) {
        const first = components.length;
        for (let at = cell; at < end; at++) {
          if (componentOf[elements[at]] >= 0) continue;
          blockOf[components.length] = blocks.length;
          components.push(
            new Array<number>(flood(this.rows, elements[at], components.length, componentOf, queue)),
          );
        }
        blocks.push({ cellCount: 0, components: components.slice(first) });
      }
      const rank = blocks[blockOf[componentOf[elements[cell]]]].cellCount++;
      for (let at = cell; at < end; at++) this.ranks[elements[at]] = rank;
    }
    const filled = queue.fill(0);
    for (let v = 0; v < n; v++) {
      if (componentOf[v] >= 0) components[componentOf[v]][(this.places[v] = filled[componentOf[v]]++)] = v;
    }
  }

  /** A component as a graph of its own. Vertex i is `component[i]`; its colors, the ranks, are stable. */
  graphOf(component: readonly number[]): Graph {
    const { rows, places, ranks } = this;
    const vertexCount = component.length;
    let { offsets, neighbors } = rows;
    if (vertexCount < ranks.length) {
      offsets = new Int32Array(vertexCount + 1);
      for (let i = 0; i < vertexCount; i++) {
        offsets[i + 1] = offsets[i] + rows.offsets[component[i] + 1] - rows.offsets[component[i]];
      }
      neighbors = new Int32Array(offsets[vertexCount]);
      for (let i = 0, next = 0; i < vertexCount; i++) {
        const end = rows.offsets[component[i] + 1];
        for (let at = rows.offsets[component[i]]; at < end; at++)
          neighbors[next++] = places[rows.neighbors[at]];
      }
    }
    const colors = new Int32Array(vertexCount);
    for (let i = 0; i < vertexCount; i++) colors[i] = ranks[component[i]];
    const edgeCount = neighbors.length / 2;
    return { vertexCount, edgeCount, offsets, neighbors, colors, loops: undefined, labels: undefined };
  }
}

type Rows = Pick<Graph, 'offsets' | 'neighbors'>;

/** Marks a component, and returns its size. */
function flood(rows: Rows, start: number, id: number, componentOf: Int32Array, queue: Int32Array): number {
  const { offsets, neighbors } = rows;
  componentOf[(queue[0] = start)] = id;
  let size = 1;
  for (let next = 0; next < size; next++) {
    for (let at = offsets[queue[next]], end = offsets[queue[next] + 1]; at < end; at++) {
      if (componentOf[neighbors[at]] < 0) componentOf[(queue[size++] = neighbors[at])] = id;
    }
  }
  return size;
}

/** The rows without singletons, and with dense pairs of cells complemented. */
function sparsify(partition: Partition, threshold: number): Rows {
  const { graph, elements, cellOf, lengths } = partition;
  const { vertexCount: n, offsets, neighbors } = graph;
  const counts = new CellCounts(partition);
  const newOffsets = new Int32Array(n + 1);
  const denseCells = new Map<number, number[]>();
  let changed = false;
  for (let cell = 0; cell < n; cell += lengths[cell]) {
    if (lengths[cell] === 1) {
      changed = true;
      continue;
    }
    let degree = 0;
    let dense = undefined as number[] | undefined;
    counts.forEach(cell, (other, count) => {
      const missing = lengths[other] - (other === cell ? 1 : 0) - count;
      const flips = count > threshold * (count + missing);
      if (flips && lengths[other] > 1) (dense ??= []).push(other);
      degree += flips ? missing : count;
    });
    if (dense) denseCells.set(cell, dense);
    for (let at = cell; at < cell + lengths[cell]; at++) newOffsets[elements[at] + 1] = degree;
  }
  if (!changed && denseCells.size === 0) return graph;

  for (let v = 0; v < n; v++) newOffsets[v + 1] += newOffsets[v];
  const rows = new Int32Array(newOffsets[n]);
  const isDense = new Uint8Array(n);
  const seenBy = new Int32Array(n).fill(-1);
  for (let cell = 0; cell < n; cell += lengths[cell]) {
    if (newOffsets[elements[cell]] === newOffsets[elements[cell] + 1]) continue;
    const dense = denseCells.get(cell) ?? [];
    for (const other of dense) isDense[other] = 1;
    for (let at = cell; at < cell + lengths[cell]; at++) {
      const vertex = elements[at];
      let next = newOffsets[vertex];
      seenBy[vertex] = vertex;
      for (let edge = offsets[vertex], end = offsets[vertex + 1]; edge < end; edge++) {
        const neighbor = neighbors[edge];
        if (isDense[cellOf[neighbor]]) seenBy[neighbor] = vertex;
        else if (lengths[cellOf[neighbor]] > 1) rows[next++] = neighbor;
      }
      if (next === newOffsets[vertex + 1]) continue;
      for (const other of dense) {
        for (let i = other, end = other + lengths[other]; i < end; i++) {
          if (seenBy[elements[i]] !== vertex) rows[next++] = elements[i];
        }
      }
      sortRange(rows, newOffsets[vertex], next);
    }
    for (const other of dense) isDense[other] = 0;
  }
  return { offsets: newOffsets, neighbors: rows };
}
