import type { Task } from '@rigidify/core';
import type { Constraint } from '@rigidify/lp';

/** Products of two residues stay exact in a double. */
const PRIME = 67_108_859;

/**
 * A lower bound on the rank of sparse integer rows, over the `free` columns. It is taken modulo a prime, which
 * can only lower it, and hardly ever does.
 */
export function* rank(
  rows: readonly Constraint[],
  width: number,
  free: (column: number) => boolean = () => true,
): Task<number> {
  const pivots: ({ columns: number[]; values: number[] } | undefined)[] = [];
  const row = new Float64Array(width);
  let found = 0;
  for (const { columns, values } of rows) {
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
      found++;
    }
    yield;
  }
  return found;
}

function inverse(value: number): number {
  let result = 1;
  for (let power = PRIME - 2, square = value; power > 0; power >>= 1, square = (square * square) % PRIME) {
    if (power & 1) result = (result * square) % PRIME;
  }
  return result;
}
