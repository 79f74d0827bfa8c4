import type { Partition } from './partition.js';

/** The numbers of neighbors between the cells of a stable partition. One vertex speaks for each cell. */
export class CellCounts {
  private readonly tally: Int32Array;

  constructor(private readonly partition: Partition) {
    this.tally = new Int32Array(partition.elements.length);
  }

  /** Visits each cell, itself too, in which the vertices of `cell` have neighbors. `visit` must not call this. */
  forEach(cell: number, visit: (other: number, count: number) => void): void {
    const { tally } = this;
    const { cellOf, elements, graph } = this.partition;
    const { offsets, neighbors } = graph;
    const start = offsets[elements[cell]];
    const end = offsets[elements[cell] + 1];
    for (let at = start; at < end; at++) tally[cellOf[neighbors[at]]]++;
    for (let at = start; at < end; at++) {
      const other = cellOf[neighbors[at]];
      const count = tally[other];
      tally[other] = 0;
      if (count > 0) visit(other, count);
    }
  }
}
