import { kindOf, neighborsOf, requireSimple, type Graph } from '@rigidify/graph';

/** A matrix of exact fractions. A row with no entry here is that of the identity. */
export interface FractionalMatrix {
  readonly denominator: bigint;
  /** Row, column and numerator. Entries that are not listed are 0. */
  readonly entries: readonly (readonly [number, number, bigint])[];
}

/** The entries of a matrix, with those of the rows that it leaves to the identity. */
export function allEntries(
  { denominator, entries }: FractionalMatrix,
  size: number,
): FractionalMatrix['entries'] {
  const listed = new Set(entries.map(([row]) => row));
  const all = [...entries];
  for (let row = 0; row < size; row++) if (!listed.has(row)) all.push([row, row, denominator]);
  return all;
}

/** Whether a matrix Y is doubly stochastic, keeps the colors, and has AY = YA. It is exact. */
export function isFractionalAutomorphism(graph: Graph, matrix: FractionalMatrix): boolean {
  requireSimple(graph, 'a fractional automorphism');
  const n = graph.vertexCount;
  const rowSums = new Array<bigint>(n).fill(0n);
  const columnSums = new Array<bigint>(n).fill(0n);
  const commutator = new Map<number, bigint>();
  const add = (row: number, column: number, value: bigint): void =>
    void commutator.set(row * n + column, (commutator.get(row * n + column) ?? 0n) + value);
  for (const [row, column, value] of allEntries(matrix, n)) {
    if (!(row in rowSums && column in rowSums) || value < 0n) return false;
    if (value > 0n && kindOf(graph, row) !== kindOf(graph, column)) return false;
    rowSums[row] += value;
    columnSums[column] += value;
    for (const other of neighborsOf(graph, row)) add(other, column, value);
    for (const other of neighborsOf(graph, column)) add(row, other, -value);
  }
  return (
    matrix.denominator > 0n &&
    [...rowSums, ...columnSums].every((sum) => sum === matrix.denominator) &&
    [...commutator.values()].every((value) => value === 0n)
  );
}
