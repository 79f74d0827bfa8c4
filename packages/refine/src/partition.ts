import { scramble, sortRange, type Task } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import { Cells } from './cells.js';
import { SplitterQueue } from './splitter-queue.js';

/** Sees a hash of each step of a refinement, the same under any relabeling. It stops it by saying false. */
export interface TraceListener {
  accept(hash: number): boolean;
}

/** About how many edges `stabilize` visits between two pauses. */
const WORK_PER_STEP = 1 << 18;

/**
 * A graph's coloring under color refinement. Which cell lands where depends on the colored graph alone, and
 * not on how its vertices are numbered.
 *
 * A split queues all its parts but the largest, and costs only the vertices that the splitter touches. So a
 * vertex is in O(log n) splitters, and a whole refinement takes O((n + m) log n).
 */
export class Partition extends Cells {
  private readonly queue: SplitterQueue;
  /** Whether the partition was stable when it last had a given number of cells. */
  private readonly stableAt: Uint8Array;
  /** For each vertex, its neighbors in the splitter. All 0 between splitters. */
  private readonly counts: Int32Array;
  /** For each cell, its vertices with a neighbor in the splitter. All 0 between splitters. */
  private readonly hits: Int32Array;
  private readonly touchedVertices: Int32Array;
  private readonly touchedCells: Int32Array;
  private buckets: Int32Array | undefined;
  /** About how many edges it has visited so far. */
  work = 0;

  /** Starts from the graph's color classes, not yet refined. */
  constructor(graph: Graph) {
    super(graph);
    const n = graph.vertexCount;
    this.queue = new SplitterQueue(n);
    this.stableAt = new Uint8Array(n + 1);
    this.counts = new Int32Array(n);
    this.hits = new Int32Array(n);
    this.touchedVertices = new Int32Array(n);
    this.touchedCells = new Int32Array(n);
    this.queueAll();
  }

  /** The partition of a graph whose coloring the caller knows to be stable, which saves a refinement. */
  static ofStableColoring(graph: Graph): Partition {
    const partition = new Partition(graph);
    partition.settle();
    return partition;
  }

  /** Gives a vertex a cell of its own, at the end of its old cell. It does not refine. */
  individualize(vertex: number): void {
    const cell = this.cellOf[vertex];
    const last = cell + this.lengths[cell] - 1;
    if (last === cell) return;
    this.moveTo(vertex, last);
    this.splitOff(cell, last, last + 1);
    this.stableAt[this.count] = 0;
    this.queue.add(last, 1);
  }

  /** Returns to the cells that there were when `cellCount` was `mark`. */
  undo(mark: number): void {
    this.queue.clear();
    this.mergeBackTo(mark);
    if (this.stableAt[mark] === 0) this.queueAll();
  }

  /** Refines until stable. If the listener stops it, the result is false, and an `undo` must follow. */
  refine(listener?: TraceListener): boolean {
    const { queue, lengths } = this;
    while (queue.size > 0 && !this.isDiscrete) {
      const splitter = queue.take();
      const hash = this.splitBy(splitter, lengths[splitter]);
      if (listener && !listener.accept(hash)) return false;
    }
    this.settle();
    return !listener || listener.accept(this.count);
  }

  /** `refine` as a task, for graphs so large that one refinement takes long. */
  *stabilize(): Task<void> {
    const { queue, lengths } = this;
    for (let pause = this.work + WORK_PER_STEP; queue.size > 0 && !this.isDiscrete;) {
      const splitter = queue.take();
      this.splitBy(splitter, lengths[splitter]);
      if (this.work < pause) continue;
      pause = this.work + WORK_PER_STEP;
      yield;
    }
    this.settle();
  }

  /** One synchronous round, in which each vertex sees the cells as they were before it. Says if any split. */
  refineRound(): boolean {
    // A stretch of `elements` keeps its vertices however its cell splits, so it is a snapshot of that cell.
    const stretches: number[] = [];
    while (this.queue.size > 0) {
      const splitter = this.queue.take();
      stretches.push(splitter, this.lengths[splitter]);
    }
    const before = this.count;
    for (let i = 0; i < stretches.length && !this.isDiscrete; i += 2) {
      this.splitBy(stretches[i], stretches[i + 1]);
    }
    return this.count > before;
  }

  private settle(): void {
    this.queue.clear();
    this.stableAt[this.count] = 1;
  }

  private queueAll(): void {
    const { lengths } = this;
    for (let cell = 0; cell < lengths.length; cell += lengths[cell]) this.queue.add(cell, lengths[cell]);
  }

  /** Splits every cell by its vertices' numbers of neighbors in a stretch, and hashes what happened. */
  private splitBy(start: number, length: number): number {
    const { cellOf, lengths, counts, hits, touchedVertices, touchedCells } = this;
    const single = length === 1;
    const vertex = this.elements[start];
    const touched = single ? this.graph.neighbors : touchedVertices;
    const from = single ? this.graph.offsets[vertex] : 0;
    const to = single ? this.graph.offsets[vertex + 1] : this.countNeighbors(start, length);
    this.work += to - from + 1;

    // The touched vertices gather at the ends of their cells. A sum keeps the hash free of their order.
    let hash = start;
    let cellCount = 0;
    for (let i = from; i < to; i++) {
      const neighbor = touched[i];
      const cell = cellOf[neighbor];
      if (lengths[cell] === 1) {
        hash = (hash + scramble(cell + (counts[neighbor] << 20))) | 0;
        counts[neighbor] = 0;
        continue;
      }
      if (hits[cell] === 0) touchedCells[cellCount++] = cell;
      this.moveTo(neighbor, cell + lengths[cell] - ++hits[cell]);
    }

    let splitting = 0;
    for (let i = 0; i < cellCount; i++) {
      const cell = touchedCells[i];
      const end = cell + lengths[cell];
      const varied = !single && this.sortByCount(end - hits[cell], end);
      if (varied || hits[cell] < lengths[cell]) touchedCells[splitting++] = cell;
      else {
        hits[cell] = 0;
        if (!single) for (let at = cell; at < end; at++) counts[this.elements[at]] = 0;
      }
    }
    sortRange(touchedCells, 0, splitting);
    for (let i = 0; i < splitting; i++) hash = this.splitCell(touchedCells[i], hash);
    return hash;
  }

  /** Fills `counts` and `touchedVertices` for a splitter of several vertices. Returns how many it touches. */
  private countNeighbors(start: number, length: number): number {
    const { elements, counts, touchedVertices } = this;
    const { offsets, neighbors, vertexCount } = this.graph;
    const work = length * (offsets[elements[start] + 1] - offsets[elements[start]]);
    const dense = work > 2 * vertexCount;
    let touched = 0;
    for (let at = start; at < start + length; at++) {
      const end = offsets[elements[at] + 1];
      let edge = offsets[elements[at]];
      this.work += end - edge;
      if (dense) for (; edge < end; edge++) counts[neighbors[edge]]++;
      else {
        for (; edge < end; edge++) {
          if (counts[neighbors[edge]]++ === 0) touchedVertices[touched++] = neighbors[edge];
        }
      }
    }
    if (dense) for (let v = 0; v < vertexCount; v++) if (counts[v] !== 0) touchedVertices[touched++] = v;
    return touched;
  }

  /** Sorts a stretch by `counts`, and says whether they differ in it. */
  private sortByCount(start: number, end: number): boolean {
    const { elements, positions, counts } = this;
    let least = counts[elements[start]];
    let most = least;
    for (let at = start + 1; at < end; at++) {
      const count = counts[elements[at]];
      if (count < least) least = count;
      else if (count > most) most = count;
    }
    if (least === most) return false;
    // Counting sort. The largest count is at most the number of edges that were just visited.
    const buckets = (this.buckets ??= new Int32Array(elements.length + 1));
    const copy = this.touchedVertices;
    for (let count = least; count <= most; count++) buckets[count] = 0;
    for (let at = start; at < end; at++) buckets[counts[(copy[at] = elements[at])]]++;
    for (let count = least, next = start; count <= most; count++) {
      next += buckets[count];
      buckets[count] = next - buckets[count];
    }
    for (let at = start; at < end; at++) {
      const vertex = copy[at];
      elements[(positions[vertex] = buckets[counts[vertex]]++)] = vertex;
    }
    return true;
  }

  /** Cuts a cell, whose touched end is sorted, wherever the count changes. The first part keeps the id. */
  private splitCell(cell: number, seed: number): number {
    const { elements, lengths, counts, queue } = this;
    const end = cell + lengths[cell];
    let hash = seed;
    for (let start = end - this.hits[cell], next = start; start < end; start = next) {
      const count = counts[elements[start]];
      while (next < end && counts[elements[next]] === count) counts[elements[next++]] = 0;
      hash = (scramble(hash + start) + count) | 0;
      if (start === cell) continue;
      this.splitOff(cell, start, next);
      this.stableAt[this.count] = 0;
    }
    this.hits[cell] = 0;

    // Counts into the part left out follow from those into the others and into the whole cell.
    let leftOut = cell;
    if (!queue.has(cell)) {
      for (let part = cell; part < end; part += lengths[part]) {
        if (lengths[part] > lengths[leftOut]) leftOut = part;
      }
    }
    for (let part = cell; part < end; part += lengths[part]) {
      if (part !== leftOut) queue.add(part, lengths[part]);
    }
    return hash;
  }
}
