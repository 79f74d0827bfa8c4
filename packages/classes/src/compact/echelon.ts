import { requireRoom } from './reach.js';

/** Products of two residues stay exact in a double. */
const PRIME = 67_108_859;

export interface SparseRow {
  readonly columns: number[];
  readonly values: number[];
}

/** Sparse integer rows modulo a prime. Rows that are independent here are independent over the rationals. */
export class Echelon {
  rank = 0;
  /** Each by its last column, where it is 1. */
  private readonly pivots: (SparseRow | undefined)[];
  /** All 0 between calls. */
  private readonly work: Float64Array;
  private stored = 0;

  constructor(width: number) {
    this.pivots = new Array<SparseRow | undefined>(width).fill(undefined);
    this.work = new Float64Array(width);
  }

  /** Adds a row with no negative value, and returns what the others leave of it. A repeated column adds up. */
  add({ columns, values }: SparseRow): SparseRow | undefined {
    const { work, pivots } = this;
    let nonzero = 0;
    let last = -1;
    const increase = (column: number, amount: number): void => {
      if (work[column] !== 0) nonzero--;
      const sum = work[column] + amount;
      // The quotient is at most 1 too large, and this is several times quicker than `%`.
      const rest = sum - Math.floor(sum / PRIME) * PRIME;
      if ((work[column] = rest < 0 ? rest + PRIME : rest) !== 0) nonzero++;
    };
    columns.forEach((column, i) => {
      increase(column, values[i]);
      last = Math.max(last, column);
    });
    const rest: SparseRow = { columns: [], values: [] };
    for (let column = last; nonzero > 0; column--) {
      const value = work[column];
      if (value === 0) continue;
      const pivot = pivots[column];
      if (pivot) {
        for (let i = 0; i < pivot.columns.length; i++)
          increase(pivot.columns[i], (PRIME - value) * pivot.values[i]);
      } else {
        rest.columns.push(column);
        rest.values.push(value);
        increase(column, PRIME - value);
      }
    }
    if (rest.columns.length === 0) return undefined;
    requireRoom('the equations of the fractional automorphisms', (this.stored += rest.columns.length - 1));
    const scale = inverse(rest.values[0]);
    this.rank++;
    return (pivots[rest.columns[0]] = {
      columns: rest.columns,
      values: rest.values.map((value) => (value * scale) % PRIME),
    });
  }
}

/** By Euclid's algorithm. */
function inverse(value: number): number {
  let [a, b, x, y] = [value, PRIME, 1, 0];
  while (a !== 1) {
    const quotient = Math.floor(b / a);
    [a, b, x, y] = [b - quotient * a, a, y - quotient * x, x];
  }
  return x < 0 ? x + PRIME : x;
}
