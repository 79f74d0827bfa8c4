import type { FractionalMatrix } from '../fractional.js';
import { gcd } from './integers.js';

/** A sparse matrix of nonnegative integers, each of whose rows and columns is to add up to `total`. */
export class Weights {
  readonly rows: Map<number, bigint>[];

  constructor(
    size: number,
    public total = 0n,
  ) {
    this.rows = Array.from({ length: size }, () => new Map<number, bigint>());
  }

  add(row: number, column: number, weight: bigint): void {
    const sum = (this.rows[row].get(column) ?? 0n) + weight;
    if (sum === 0n) this.rows[row].delete(column);
    else this.rows[row].set(column, sum);
  }

  addPermutation(images: Int32Array, weight: bigint): void {
    images.forEach((image, point) => this.add(point, image, weight));
    this.total += weight;
  }

  /** In lowest terms, and without the rows of the identity. */
  toFractions(): FractionalMatrix {
    let content = this.total;
    for (const row of this.rows) for (const weight of row.values()) content = gcd(weight, content);
    const entries = this.rows.flatMap((weights, row) =>
      weights.get(row) === this.total
        ? []
        : [...weights]
            .sort(([a], [b]) => a - b)
            .map(([column, weight]) => [row, column, weight / content] as const),
    );
    return { denominator: this.total / content, entries };
  }
}
