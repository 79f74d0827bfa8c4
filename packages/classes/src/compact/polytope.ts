import type { Task } from '@rigidify/core';
import { neighborsOf } from '@rigidify/graph';
import type { Constraint } from '@rigidify/lp';
import type { Partition } from '@rigidify/refine';
import { rank } from './rank.js';

/**
 * The fractional automorphisms of a graph. They keep the cells of the stable partition, so there is one
 * variable for each ordered pair of vertices in a cell.
 */
export class Polytope {
  /** The row and column of each variable. */
  readonly pairs: [number, number][] = [];
  readonly equations: Constraint[] = [];
  private readonly rowStarts: Int32Array;
  private readonly places: Int32Array;

  private constructor(readonly partition: Partition) {
    this.rowStarts = new Int32Array(partition.elements.length);
    this.places = new Int32Array(partition.elements.length);
  }

  static *of(partition: Partition): Task<Polytope> {
    const polytope = new Polytope(partition);
    yield* polytope.addEquations();
    return polytope;
  }

  variable(row: number, column: number): number {
    return this.rowStarts[row] + this.places[column];
  }

  private *addEquations(): Task<void> {
    const { graph, cellOf } = this.partition;
    const cells = new Map(this.partition.toArrays().map((cell) => [cellOf[cell[0]], cell]));
    const cellAround = (vertex: number): number[] => cells.get(cellOf[vertex]) ?? [];
    // Rows in breadth-first order keep the elimination in `dimension` narrow.
    const order = new Set([0]);
    for (const vertex of order) for (const neighbor of neighborsOf(graph, vertex)) order.add(neighbor);
    for (const row of order) {
      this.places[row] = cellAround(row).indexOf(row);
      this.rowStarts[row] = this.pairs.length;
      for (const column of cellAround(row)) this.pairs.push([row, column]);
      yield;
    }
    const equate = (plus: number[], minus: number[], sum: number): void => {
      const values = [...plus.map(() => 1), ...minus.map(() => -1)];
      this.equations.push({ columns: [...plus, ...minus], values, lower: sum, upper: sum });
    };
    for (const u of order) {
      const around = Array.from(neighborsOf(graph, u));
      for (const cell of new Set(around.map(cellAround))) {
        const near = around.filter((w) => cellOf[w] === cellOf[cell[0]]);
        // Entry (u, v) of AY = YA.
        for (const v of cell) {
          const back = Array.from(neighborsOf(graph, v)).filter((w) => cellOf[w] === cellOf[u]);
          equate(
            near.map((w) => this.variable(w, v)),
            back.map((w) => this.variable(u, w)),
            0,
          );
        }
      }
      yield;
    }
    for (const u of order) {
      equate(
        cellAround(u).map((v) => this.variable(u, v)),
        [],
        1,
      );
      equate(
        cellAround(u).map((v) => this.variable(v, u)),
        [],
        1,
      );
    }
  }

  /** An upper bound, nearly always met, on the dimension of the face where only `free` variables are not 0. */
  *dimension(free: (variable: number) => boolean = () => true): Task<number> {
    const count = this.pairs.filter((_, variable) => free(variable)).length;
    return count - (yield* rank(this.equations, this.pairs.length, free));
  }
}
