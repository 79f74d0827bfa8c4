// Very regular graphs with little symmetry: the graphs of planes, Hadamard matrices, Latin squares and triple systems.
import { Random } from '@rigidify/core';
import { createGraph, GraphBuilder, type Graph } from '@rigidify/graph';

type Matrix = number[][];

function count(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

function pick<T>(random: Random, items: readonly T[]): T {
  return items[random.below(items.length)];
}

function graphWhere(vertexCount: number, adjacent: (a: number, b: number) => boolean): Graph {
  const builder = new GraphBuilder();
  for (let a = 0; a < vertexCount; a++) for (let b = 0; b < a; b++) if (adjacent(a, b)) builder.addEdge(a, b);
  return builder.build(vertexCount);
}

/** The field of p^degree elements, whose numbers are their coefficients in base p. */
function field(p: number, degree: number): { plus(a: number, b: number): number; powers: number[] } {
  const size = p ** degree;
  const plus = (a: number, b: number): number =>
    a + b === 0 ? 0 : ((a + b) % p) + p * plus(Math.floor(a / p), Math.floor(b / p));
  // Tries each value for x^degree until the powers of x are all of the field.
  for (let overflow = 1; ; overflow++) {
    const powers = [1];
    while (powers.length < size) {
      const shifted = p * powers[powers.length - 1];
      powers.push(count(Math.floor(shifted / size)).reduce((sum) => plus(sum, overflow), shifted % size));
    }
    if (powers.pop() === 1 && new Set(powers).size === size - 1) return { plus, powers };
  }
}

/**
 * The incidence graph of an André plane of order q², where q = p^degree. The slopes whose logarithm modulo q − 1
 * is in `replaced` multiply the conjugate of x. None gives the field's plane, and one the Hall plane.
 */
export function andrePlane(p: number, degree: number, replaced: readonly number[]): Graph {
  const q = p ** degree;
  const order = q * q;
  const { plus, powers } = field(p, 2 * degree);
  const times = (slope: number, x: number): number => {
    if (slope === 0 || x === 0) return 0;
    const logarithm = powers.indexOf(slope);
    return powers[
      (logarithm + powers.indexOf(x) * (replaced.includes(logarithm % (q - 1)) ? q : 1)) % (order - 1)
    ];
  };
  const all = count(order);
  const infinite = (slope: number): number => order * order + slope;
  const lines = [
    ...all.flatMap((slope) =>
      all.map((b) => [...all.map((x) => x * order + plus(times(slope, x), b)), infinite(slope)]),
    ),
    ...all.map((x) => [...all.map((y) => x * order + y), infinite(order)]),
    count(order + 1).map(infinite),
  ];
  return createGraph(
    2 * lines.length,
    lines.flatMap((points, line) => points.map((point): [number, number] => [point, lines.length + line])),
  );
}

/** Paley's Hadamard matrix of order p + 1, for a prime that is 3 modulo 4. */
export function paleyMatrix(p: number): Matrix {
  const squares = new Set(count(p).map((x) => (x * x) % p));
  return count(p + 1).map((i) =>
    count(p + 1).map((j) => (i === p || j === p || !squares.has((i - j + p) % p) ? 1 : -1)),
  );
}

/** A Hadamard matrix of twice the order, [A B; A −B], where B is A with its rows shuffled if there is a seed. */
export function doubledMatrix(matrix: Matrix, seed?: number): Matrix {
  const rows = seed === undefined ? count(matrix.length) : new Random(seed).permutation(matrix.length);
  return [1, -1].flatMap((sign) => matrix.map((row, i) => [...row, ...matrix[rows[i]].map((x) => sign * x)]));
}

/** Switches a few closed quadruples of rows and of columns, which keeps a Hadamard matrix one. */
export function switchedMatrix(start: Matrix, switches: number, seed: number): Matrix {
  const random = new Random(seed);
  let matrix = start;
  for (let done = 0; done < switches; done++) {
    matrix = count(matrix.length).map((j) => matrix.map((row) => row[j]));
    for (let tries = 0; tries < 20_000; tries++) {
      const rows = Array.from(random.permutation(matrix.length).subarray(0, 4), (i) => matrix[i]);
      const [a, b, c, d] = rows;
      if (a.some((x, j) => x * b[j] * c[j] * d[j] !== a[0] * b[0] * c[0] * d[0])) continue;
      const columns = count(a.length).filter((j) => a[j] === b[j] && a[j] === c[j]);
      for (const row of rows) for (const j of columns) row[j] *= -1;
      break;
    }
  }
  return matrix;
}

/** McKay's graph of a Hadamard matrix: each row and each column is there with both signs. */
export function hadamardGraph(matrix: Matrix): Graph {
  const n = matrix.length;
  const sign = (vertex: number): number => (vertex % 2 === 0 ? 1 : -1);
  return graphWhere(
    4 * n,
    (a, b) => a >= 2 * n && b < 2 * n && matrix[b >> 1][(a >> 1) - n] === sign(a) * sign(b),
  );
}

/** The graph of the cyclic group's Latin square, after some moves of Jacobson and Matthews. */
export function latinSquareGraph(n: number, moves: number, seed: number): Graph {
  const random = new Random(seed);
  const cube = new Int8Array(n ** 3);
  const at = (row: number, column: number, symbol: number): number => (row * n + column) * n + symbol;
  for (let cell = 0; cell < n * n; cell++) cube[cell * n + ((Math.floor(cell / n) + cell) % n)] = 1;
  const among = (place: (i: number) => number): number =>
    pick(
      random,
      count(n).filter((i) => cube[place(i)] === 1),
    );
  let [r, c, s] = [0, 0, 0];
  for (let move = 0; move < moves || cube[at(r, c, s)] < 0; move++) {
    if (cube[at(r, c, s)] >= 0) {
      do [r, c, s] = [random.below(n), random.below(n), random.below(n)];
      while (cube[at(r, c, s)] === 1);
    }
    const [r2, c2, s2] = [among((i) => at(i, c, s)), among((i) => at(r, i, s)), among((i) => at(r, c, i))];
    for (let corner = 0; corner < 8; corner++) {
      const [i, j, k] = [corner & 1, (corner >> 1) & 1, corner >> 2];
      cube[at(i ? r2 : r, j ? c2 : c, k ? s2 : s)] += (i + j + k) % 2 === 0 ? 1 : -1;
    }
    [r, c, s] = [r2, c2, s2];
  }
  const triples = count(n * n).map((cell) => [
    Math.floor(cell / n),
    n + (cell % n),
    2 * n + cube.indexOf(1, cell * n) - cell * n,
  ]);
  return blockGraph(triples);
}

/** The block graph of a random Steiner triple system, by Stinson's hill-climbing. `v` is 1 or 3 modulo 6. */
export function steinerGraph(v: number, seed: number): Graph {
  const random = new Random(seed);
  const third = count(v).map(() => new Int32Array(v).fill(-1));
  const write = (a: number, b: number, c: number, present: boolean): void => {
    for (const [x, y, z] of [
      [a, b, c],
      [b, c, a],
      [c, a, b],
    ])
      third[x][y] = third[y][x] = present ? z : -1;
  };
  for (let missing = (v * (v - 1)) / 6; missing > 0;) {
    const a = random.below(v);
    const free = count(v).filter((x) => x !== a && third[a][x] < 0);
    const [b, c] = [pick(random, free), pick(random, free)];
    if (b === c) continue;
    if (third[b][c] < 0) missing--;
    else write(b, c, third[b][c], false);
    write(a, b, c, true);
  }
  return blockGraph(
    count(v).flatMap((a) => count(a).flatMap((b) => (third[a][b] > a ? [[a, b, third[a][b]]] : []))),
  );
}

/** The block graph of Bose's triple system on 3m points, for an odd m. */
export function boseGraph(m: number): Graph {
  const middle = (x: number, y: number): number => ((x + y) * ((m + 1) / 2)) % m;
  const across = count(3).flatMap((i) =>
    count(m).flatMap((x) => count(x).map((y) => [i * m + x, i * m + y, ((i + 1) % 3) * m + middle(x, y)])),
  );
  return blockGraph([...count(m).map((x) => [x, m + x, 2 * m + x]), ...across]);
}

/** Two blocks are adjacent if they meet. */
function blockGraph(blocks: readonly (readonly number[])[]): Graph {
  return graphWhere(blocks.length, (a, b) => blocks[a].some((point) => blocks[b].includes(point)));
}
