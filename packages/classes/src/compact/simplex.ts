// The simplex method on a dense tableau, for where HiGHS is not installed. It takes only what a polytope of
// fractional automorphisms needs: equations with no negative right side, which themselves keep each variable below 1.
import { Random, type Task } from '@rigidify/core';
import type { Constraint, LinearPrograms, Program } from './programs.js';

const ZERO = 1e-9;
const SMALLEST_PIVOT = 1e-6;
/** The cost of a variable that must vanish. */
const PENALTY = 1e4;
/** Rounding errors add up, so the tableau is made anew after this many pivots for each variable. */
const LIFETIME = 20;
const ARTIFICIAL = -1;

/** One equation, solved for its basic variable. */
interface Row {
  readonly entries: Float64Array;
  value: number;
  /** The coefficient of an infinitesimal in the value. It breaks the ties of a degenerate vertex, so no pivots cycle. */
  nudge: number;
  basic: number;
}

class Tableau implements Program {
  private readonly random = new Random();
  private rows: Row[] = [];
  private pivotsLeft = 0;

  constructor(
    private readonly variables: number,
    private readonly equations: readonly Constraint[],
  ) {}

  *minimize(costs: Float64Array, upper: Float64Array): Task<Float64Array | undefined> {
    if (this.pivotsLeft <= 0) yield* this.findVertex();
    const penalized = costs.map((cost, j) => (upper[j] > 0 ? cost : PENALTY));
    if (!(yield* this.descend(penalized))) return undefined;
    const point = new Float64Array(this.variables);
    for (const { basic, value } of this.rows) point[basic] = value;
    return point.every((value, j) => value < upper[j] + SMALLEST_PIVOT) ? point : undefined;
  }

  dispose(): void {
    this.rows = [];
  }

  /** Starts from an artificial variable in each row, and drives them out. A row that then says 0 = 0 is dropped. */
  private *findVertex(): Task<void> {
    this.rows = this.equations.map(({ columns, values, lower = 0 }) => {
      const entries = new Float64Array(this.variables);
      columns.forEach((column, i) => (entries[column] += values[i]));
      return { entries, value: lower, nudge: 0, basic: ARTIFICIAL };
    });
    this.pivotsLeft = LIFETIME * this.variables + this.rows.length;
    // An equation that equals 0 can be solved for any of its variables, since that changes no value.
    yield* this.eliminate(({ value }) => value === 0);
    yield* this.descend(new Float64Array(this.variables));
    yield* this.eliminate(() => true);
  }

  private *eliminate(chosen: (row: Row) => boolean): Task<void> {
    const redundant = new Set<Row>();
    for (const row of this.rows) {
      if (row.basic !== ARTIFICIAL || !chosen(row)) continue;
      const { entries } = row;
      const column = entries.reduce(
        (best, entry, j) => (Math.abs(entry) > Math.abs(entries[best]) ? j : best),
        0,
      );
      if (Math.abs(entries[column]) > SMALLEST_PIVOT) this.pivot(row, column);
      else redundant.add(row);
      yield;
    }
    this.rows = this.rows.filter((row) => !redundant.has(row));
  }

  /** Follows the steepest edges down. An artificial variable costs 1. It says whether it reached the bottom. */
  private *descend(costs: Float64Array): Task<boolean> {
    const { rows, variables } = this;
    for (const row of rows) row.nudge = 1 + this.random.fraction();
    const [reduced, lengths] = [new Float64Array(variables), new Float64Array(variables)];
    for (; this.pivotsLeft > 0; yield) {
      reduced.set(costs);
      lengths.fill(1);
      for (const { entries, basic } of rows) {
        const cost = basic === ARTIFICIAL ? 1 : costs[basic];
        for (let j = 0; j < variables; j++) {
          reduced[j] -= cost * entries[j];
          lengths[j] += entries[j] * entries[j];
        }
      }
      let [column, steepest] = [-1, 0];
      for (let j = 0; j < variables; j++) {
        const slope = reduced[j] < -SMALLEST_PIVOT ? reduced[j] ** 2 / lengths[j] : 0;
        if (slope > steepest) [column, steepest] = [j, slope];
      }
      if (column < 0) return true;
      const leaving = this.firstToVanish(column);
      if (leaving) this.pivot(leaving, column);
      else this.pivotsLeft = 0;
    }
    return false;
  }

  private firstToVanish(column: number): Row | undefined {
    let [first, least, nudge]: [Row | undefined, number, number] = [undefined, Infinity, Infinity];
    for (const row of this.rows) {
      const entry = row.entries[column];
      if (entry < SMALLEST_PIVOT) continue;
      const step = row.value / entry;
      if (step < least - ZERO || (step < least + ZERO && row.nudge / entry < nudge))
        [first, least, nudge] = [row, step, row.nudge / entry];
    }
    return first;
  }

  private pivot(row: Row, column: number): void {
    const { entries } = row;
    const scale = 1 / entries[column];
    const support: number[] = [];
    for (let j = 0; j < entries.length; j++) {
      entries[j] = Math.abs(entries[j]) < ZERO ? 0 : entries[j] * scale;
      if (entries[j] !== 0) support.push(j);
    }
    row.value *= scale;
    row.nudge *= scale;
    row.basic = column;
    for (const other of this.rows) {
      const factor = other.entries[column];
      if (other === row || factor === 0) continue;
      for (const j of support) other.entries[j] -= factor * entries[j];
      other.entries[column] = 0;
      other.nudge -= factor * row.nudge;
      other.value -= factor * row.value;
      if (other.value < ZERO) other.value = 0;
    }
    this.pivotsLeft--;
  }
}

export const simplex: LinearPrograms = {
  *linearProgram(variables, constraints) {
    return new Tableau(variables, constraints);
  },
};
