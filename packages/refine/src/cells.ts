import { range } from '@rigidify/core';
import { kindOf, requireSimple, type Graph } from '@rigidify/graph';

/**
 * An ordered partition of the vertices, and the trail that undoes its splits. A cell is a stretch of
 * `elements`, and its id is the position where it starts. The arrays are public for hot loops to read.
 */
export class Cells {
  /** The vertices, cell after cell. Their order within a cell means nothing. */
  readonly elements: Int32Array;
  /** Where each vertex stands in `elements`. */
  protected readonly positions: Int32Array;
  /** The cell of each vertex. */
  readonly cellOf: Int32Array;
  /** The length of each cell, at its id. Other entries are stale. */
  readonly lengths: Int32Array;
  /** `trail[i]` is the cell whose birth brought the number of cells to i + 1. */
  readonly trail: Int32Array;
  /** The cell from which `trail[i]` was split. */
  readonly trailParents: Int32Array;
  protected count = 0;

  /** The color classes, in ascending order of color. */
  constructor(readonly graph: Graph) {
    requireSimple(graph, 'this computation');
    const n = graph.vertexCount;
    this.positions = new Int32Array(n);
    this.cellOf = new Int32Array(n);
    this.lengths = new Int32Array(n);
    this.trail = new Int32Array(n);
    this.trailParents = new Int32Array(n);
    const plain = !graph.colors && !graph.loops;
    const elements = (this.elements = plain ? range(n) : sortedByKind(graph));
    for (let at = 0, cell = 0; at < n; at++) {
      const vertex = elements[at];
      if (at === 0 || (!plain && kindOf(graph, vertex) !== kindOf(graph, elements[at - 1]))) {
        this.trail[this.count++] = cell = at;
      }
      this.positions[vertex] = at;
      this.cellOf[vertex] = cell;
      this.lengths[cell]++;
    }
  }

  /** The number of cells. It only grows until an undo, so it also serves as the mark to undo to. */
  get cellCount(): number {
    return this.count;
  }

  get isDiscrete(): boolean {
    return this.count === this.elements.length;
  }

  /** A copy of a cell's vertices. */
  membersOf(cell: number): number[] {
    const members: number[] = [];
    for (let at = cell; at < cell + this.lengths[cell]; at++) members.push(this.elements[at]);
    return members;
  }

  /** The cells, each ascending, in the order of their least vertices. */
  toArrays(): number[][] {
    const result: number[][] = [];
    const place = new Int32Array(this.elements.length);
    this.cellOf.forEach((cell, vertex) => {
      if (place[cell] === 0) place[cell] = result.push([vertex]);
      else result[place[cell] - 1].push(vertex);
    });
    return result;
  }

  protected moveTo(vertex: number, position: number): void {
    const { elements, positions } = this;
    const other = elements[position];
    elements[(positions[other] = positions[vertex])] = other;
    elements[(positions[vertex] = position)] = vertex;
  }

  /** Makes a cell of a stretch of `parent`. The time is that of the stretch, not of the parent. */
  protected splitOff(parent: number, start: number, end: number): void {
    const { elements, cellOf } = this;
    for (let at = start; at < end; at++) cellOf[elements[at]] = start;
    this.lengths[start] = end - start;
    this.lengths[parent] -= end - start;
    this.trail[this.count] = start;
    this.trailParents[this.count++] = parent;
  }

  protected mergeBackTo(mark: number): void {
    const { elements, cellOf, lengths, trail, trailParents } = this;
    for (let i = this.count - 1; i >= mark; i--) {
      const cell = trail[i];
      const parent = trailParents[i];
      for (let at = cell, end = cell + lengths[cell]; at < end; at++) cellOf[elements[at]] = parent;
      lengths[parent] += lengths[cell];
    }
    this.count = mark;
  }
}

function sortedByKind(graph: Graph): Int32Array {
  const n = graph.vertexCount;
  let largest = 0;
  for (let v = 0; v < n; v++) largest = Math.max(largest, kindOf(graph, v));
  if (largest > 4 * n + 64) return range(n).sort((a, b) => kindOf(graph, a) - kindOf(graph, b));
  const starts = new Int32Array(largest + 2);
  for (let v = 0; v < n; v++) starts[kindOf(graph, v) + 1]++;
  for (let kind = 0; kind <= largest; kind++) starts[kind + 1] += starts[kind];
  const sorted = new Int32Array(n);
  for (let v = 0; v < n; v++) sorted[starts[kindOf(graph, v)]++] = v;
  return sorted;
}
