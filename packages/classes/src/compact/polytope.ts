import type { Task } from '@rigidify/core';
import { neighborsOf } from '@rigidify/graph';
import type { Constraint } from '@rigidify/lp';
import type { Partition } from '@rigidify/refine';

/** Products of two residues stay exact in a double. */
const PRIME = 67_108_859;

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

  /**
   * An upper bound on the dimension of the face on which only the `free` variables are not 0. The rank is
   * taken modulo a prime, which can only lower it, and hardly ever does.
   */
  *dimension(free: (variable: number) => boolean = () => true): Task<number> {
    const pivots: ({ columns: number[]; values: number[] } | undefined)[] = [];
    const row = new Float64Array(this.pairs.length);
    let dimension = this.pairs.filter((_, variable) => free(variable)).length;
    for (const { columns, values } of this.equations) {
      let last = -1;
      columns.forEach((column, i) => {
        if (!free(column)) return;
        row[column] = (row[column] + values[i] + PRIME) % PRIME;
        last = Math.max(last, column);
      });
      const rest = { columns: [] as number[], values: [] as number[] };
      for (let column = last; column >= 0; column--) {
        const value = row[column];
        if (value === 0) continue;
        const pivot = pivots[column];
        if (pivot) {
          for (let i = 0; i < pivot.columns.length; i++) {
            row[pivot.columns[i]] = (row[pivot.columns[i]] + (PRIME - value) * pivot.values[i]) % PRIME;
          }
        } else {
          rest.columns.push(column);
          rest.values.push(value);
          row[column] = 0;
        }
      }
      if (rest.columns.length > 0) {
        const scale = inverse(rest.values[0]);
        pivots[rest.columns[0]] = {
          columns: rest.columns,
          values: rest.values.map((value) => (value * scale) % PRIME),
        };
        dimension--;
      }
      yield;
    }
    return dimension;
  }
}

function inverse(value: number): number {
  let result = 1;
  for (let power = PRIME - 2, square = value; power > 0; power >>= 1, square = (square * square) % PRIME) {
    if (power & 1) result = (result * square) % PRIME;
  }
  return result;
}
