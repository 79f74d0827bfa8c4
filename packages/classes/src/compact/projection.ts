// Fractional automorphisms outside the span of the automorphisms. See docs/compactness.md.
import type { Task } from '@rigidify/core';
import { neighborsOf } from '@rigidify/graph';
import type { Partition } from '@rigidify/refine';
import { gcd, lcm } from './integers.js';
import type { Suborbits } from './orbitals.js';
import { fits, requireRoom } from './reach.js';
import { Weights } from './weights.js';

/** The adjacency matrix of a graph with one cell, or its square if two cells have only edges between them. */
export function walkMatrix(partition: Partition): Weights | undefined {
  const { graph, cellOf, cellCount } = partition;
  const degrees = partition.toArrays().map(([u]) => neighborsOf(graph, u).length);
  const across = ([u]: number[]): boolean => neighborsOf(graph, u).every((w) => cellOf[w] !== cellOf[u]);
  if (cellCount > 2 || (cellCount === 2 && !partition.toArrays().every(across))) return undefined;
  const walks = degrees.reduce((a, b) => a * b);
  if (!fits('a fractional automorphism', graph.vertexCount * Math.min(walks, graph.vertexCount)))
    return undefined;
  const matrix = new Weights(graph.vertexCount, BigInt(walks));
  for (let u = 0; u < graph.vertexCount; u++) {
    for (const w of neighborsOf(graph, u))
      for (const end of cellCount === 1 ? [w] : neighborsOf(graph, w)) matrix.add(u, end, 1n);
  }
  return matrix;
}

/** A vector on one cell that is constant on suborbits: `values[i]` is for the cell's i-th. */
interface Axis {
  readonly values: readonly bigint[];
  readonly norm: bigint;
}

interface Cell {
  readonly first: number;
  readonly sizes: bigint[];
  /** Pairwise orthogonal. */
  readonly axes: Axis[];
}

function dot({ sizes }: Cell, a: readonly bigint[], b: readonly bigint[]): bigint {
  return sizes.reduce((sum, size, i) => sum + size * a[i] * b[i], 0n);
}

function wordsOf(value: bigint): number {
  return Math.ceil(value.toString(16).length / 64);
}

/** An orthogonal basis, in integers, of all that the vertex reaches by adjacency and restriction to cells. */
function* reachedSpace({ members, start, cellOf, seenBy }: Suborbits, entries: number): Task<Cell[]> {
  const cells: Cell[] = [];
  const cellAt = members.map(({ length }, s) => {
    if (s === 0 || cellOf[s] !== cellOf[s - 1]) cells.push({ first: s, sizes: [], axes: [] });
    cells[cells.length - 1].sizes.push(BigInt(length));
    return cells[cells.length - 1];
  });
  const home = cellAt[start];
  const waiting: [Cell, bigint[]][] = [
    [home, home.sizes.map((_, i) => (home.first + i === start ? 1n : 0n))],
  ];
  for (const [cell, given] of waiting) {
    if (cell.axes.length === cell.sizes.length) continue;
    let values = given;
    yield;
    for (const axis of cell.axes) {
      const along = dot(cell, values, axis.values);
      if (along === 0n) continue;
      const common = gcd(along, axis.norm);
      const [keep, drop] = [axis.norm / common, along / common];
      values = values.map((value, i) => keep * value - drop * axis.values[i]);
      yield;
    }
    const content = values.reduce(gcd, 0n);
    if (content === 0n) continue;
    values = values.map((value) => value / content);
    const norm = dot(cell, values, values);
    requireRoom('a fractional automorphism', entries * wordsOf(norm));
    cell.axes.push({ values, norm });
    const images = new Map<Cell, bigint[]>();
    // Either vector will do beside the earlier ones. The longer would make all later numbers longer still.
    (norm < dot(cell, given, given) ? values : given).forEach((value, i) => {
      for (const t of value === 0n ? [] : seenBy[cell.first + i]) {
        const image = images.get(cellAt[t]) ?? cellAt[t].sizes.map(() => 0n);
        image[t - cellAt[t].first] += value;
        images.set(cellAt[t], image);
      }
    });
    for (const image of images) waiting.push(image);
  }
  return cells;
}

/**
 * The orthogonal projection onto what a vertex reaches, plus as much of the polytope's center as makes it
 * nonnegative. It is `undefined` if the vertex reaches all that its stabilizer fixes.
 */
export function* projectionMatrix(partition: Partition, suborbits: Suborbits): Task<Weights | undefined> {
  const entries = partition.toArrays().reduce((sum, { length }) => sum + length ** 2, 0);
  requireRoom('a fractional automorphism', entries);
  const cells = yield* reachedSpace(suborbits, entries);
  if (cells.every(({ axes, sizes }) => axes.length === sizes.length)) return undefined;
  let scale = 1n;
  const blocks = [];
  for (const { first, sizes, axes } of cells) {
    if (axes.length === sizes.length)
      sizes.forEach((norm, i) => (axes[i] = { values: sizes.map((_, j) => (i === j ? 1n : 0n)), norm }));
    // The norms are far larger than the projection's denominators, so each block is reduced before they meet.
    const common = axes.reduce((multiple, { norm }) => lcm(multiple, norm), 1n);
    requireRoom('a fractional automorphism', entries * wordsOf(common));
    const rows: bigint[][] = [];
    let content = common;
    for (let i = 0; i < sizes.length; i++, yield) {
      const factors = axes.map(({ values, norm }) => values[i] * (common / norm));
      rows.push(sizes.map((_, j) => axes.reduce((sum, { values }, a) => sum + factors[a] * values[j], 0n)));
      content = rows[i].reduce(gcd, content);
    }
    const size = sizes.reduce((a, b) => a + b);
    blocks.push({
      first,
      size,
      rows: rows.map((row) => row.map((x) => x / content)),
      denominator: common / content,
    });
    scale = lcm(scale, (common / content) * size);
    requireRoom('a fractional automorphism', entries * wordsOf(scale));
  }
  const everySize = blocks.reduce((multiple, { size }) => lcm(multiple, size), 1n);
  scale *= everySize;
  let center = 0n;
  for (const { size, rows, denominator } of blocks) {
    for (const value of rows.flat()) {
      const needed = -value * (scale / denominator) * size;
      if (needed > center) center = needed;
    }
  }
  const matrix = new Weights(partition.elements.length, scale + center);
  for (const { first, size, rows, denominator } of blocks) {
    rows.forEach((row, i) => {
      row.forEach((value, j) => {
        const weight = value * (scale / denominator) + center / size;
        for (const u of suborbits.members[first + i])
          for (const w of suborbits.members[first + j]) matrix.add(u, w, weight);
      });
    });
    yield;
  }
  return matrix;
}
