// Whether the fractional automorphisms lie in the linear span of the automorphisms. See docs/compactness.md.
import { cellStabilizer } from '@rigidify/automorphism';
import type { Task } from '@rigidify/core';
import { neighborsOf } from '@rigidify/graph';
import { orbitsOf } from '@rigidify/group';
import type { Partition } from '@rigidify/refine';
import { Echelon, type SparseRow } from './echelon.js';

/** The orbits of a vertex's stabilizer, and the graph between them. Those in one cell are numbered in a run. */
export interface Suborbits {
  readonly members: readonly (readonly number[])[];
  /** The suborbit that is the vertex itself. */
  readonly start: number;
  readonly cellOf: readonly number[];
  /** Suborbit t is listed at s once for each neighbor in s that a vertex of t has. */
  readonly seenBy: readonly (readonly number[])[];
}

/** The partition with one more vertex individualized, for as long as `use` runs. */
export function* withVertex<T>(partition: Partition, vertex: number, use: () => Task<T>): Task<T> {
  const mark = partition.cellCount;
  partition.individualize(vertex);
  try {
    yield* partition.stabilize();
    return yield* use();
  } finally {
    partition.undo(mark);
  }
}

function* suborbitsAt(partition: Partition, vertex: number): Task<Suborbits> {
  const { graph } = partition;
  const stabilizer = yield* withVertex(partition, vertex, () => cellStabilizer.task(partition));
  // Nearest first, so that each product with the adjacency matrix tends to bring its own pivot.
  const reached = new Int32Array(graph.vertexCount).fill(-1);
  const queue = [vertex];
  reached[vertex] = 0;
  for (const u of queue)
    for (const w of neighborsOf(graph, u)) if (reached[w] < 0) reached[w] = queue.push(w);
  const { cellOf } = partition;
  const members = orbitsOf(stabilizer).sort(([u], [w]) => cellOf[u] - cellOf[w] || reached[u] - reached[w]);
  const suborbitOf = new Int32Array(graph.vertexCount);
  members.forEach((points, s) => {
    for (const point of points) suborbitOf[point] = s;
  });
  const seenBy = members.map((): number[] => []);
  members.forEach(([u], t) => {
    for (const w of neighborsOf(graph, u)) seenBy[suborbitOf[w]].push(t);
  });
  return { members, start: suborbitOf[vertex], cellOf: members.map(([u]) => cellOf[u]), seenBy };
}

/** Whether, modulo a prime, the vertex reaches each suborbit's indicator by adjacency and restriction to cells. */
function* spansAll({ members, start, cellOf, seenBy }: Suborbits): Task<boolean> {
  const echelon = new Echelon(members.length);
  const found = [echelon.add({ columns: [start], values: [1] })];
  for (let i = 0; i < found.length && echelon.rank < members.length; i++) {
    const byCell = new Map<number, SparseRow>();
    const row = found[i];
    row?.columns.forEach((s, at) => {
      for (const t of seenBy[s]) {
        let part = byCell.get(cellOf[t]);
        if (!part) byCell.set(cellOf[t], (part = { columns: [], values: [] }));
        part.columns.push(t);
        part.values.push(row.values[at]);
      }
    });
    for (const part of byCell.values()) {
      const rest = echelon.add(part);
      if (rest) found.push(rest);
    }
    yield;
  }
  return echelon.rank === members.length;
}

/**
 * For a connected graph whose cells are its orbits: the vertices at which the span is not shown to be full, with
 * their suborbits, each handed to `refute`. If none is refuted, the polytope lies in the automorphisms' span.
 */
export function* examineSpan<T>(
  partition: Partition,
  refute: (suborbits: Suborbits) => Task<T | undefined>,
): Task<T | undefined> {
  // Where a stabilizer fixes a second vertex, that one's cell follows from the first.
  const settled = new Set<number>();
  for (const [vertex] of partition.toArrays().sort((a, b) => b.length - a.length)) {
    if (settled.has(partition.cellOf[vertex])) continue;
    const suborbits = yield* suborbitsAt(partition, vertex);
    const reason = (yield* spansAll(suborbits)) ? undefined : yield* refute(suborbits);
    if (reason) return reason;
    suborbits.members.forEach(({ length }, s) => length === 1 && settled.add(suborbits.cellOf[s]));
  }
  return undefined;
}
