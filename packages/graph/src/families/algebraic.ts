import { InputError } from '@rigidify/core';
import { GraphBuilder } from '../builder.js';
import { degreeOf, forEachEdge, neighborsOf, type Graph } from '../graph.js';
import { graphFrom, graphWhere, requireAtLeast, requirePrime } from './common.js';

/** The k-subsets of n things, adjacent when `adjacent` holds for the size of their intersection. */
function subsetGraph(n: number, k: number, adjacent: (shared: number) => boolean): Graph {
  requireAtLeast(1, 'the size of the subsets', k);
  requireAtLeast(k, 'the size of the ground set', n);
  const subsets: number[][] = [];
  for (const subset = Array.from({ length: k }, (_, i) => i); subset[k - 1] < n;) {
    subsets.push([...subset]);
    let i = 0;
    for (; i + 1 < k && subset[i] + 1 === subset[i + 1]; i++) subset[i] = i;
    subset[i]++;
  }
  return graphWhere(subsets.length, (from, to) => {
    let shared = 0;
    for (const element of subsets[from]) if (subsets[to].includes(element)) shared++;
    return adjacent(shared);
  });
}

/** The k-subsets of n things, adjacent when disjoint. */
export function kneserGraph(n: number, k: number): Graph {
  return subsetGraph(n, k, (shared) => shared === 0);
}

/** The k-subsets of n things, adjacent when they share k − 1. */
export function johnsonGraph(n: number, k: number): Graph {
  return subsetGraph(n, k, (shared) => shared === k - 1);
}

/** The integers modulo a prime p ≡ 1 (mod 4), adjacent when their difference is a square. */
export function paleyGraph(p: number): Graph {
  requirePrime(p);
  if (p % 4 !== 1) throw new InputError(`the order must be 1 modulo 4, not ${p}`);
  const square = new Uint8Array(p);
  for (let x = 1; x < p; x++) square[(x * x) % p] = 1;
  return graphWhere(p, (from, to) => square[to - from] === 1);
}

/** The incidence graph of PG(2, p) for a prime p: its points, then its lines. */
export function projectivePlaneGraph(p: number): Graph {
  requirePrime(p);
  const vectors = [[0, 0, 1]];
  for (let y = 0; y < p; y++) vectors.push([0, 1, y]);
  for (let x = 0; x < p; x++) for (let y = 0; y < p; y++) vectors.push([1, x, y]);
  return graphFrom(2 * vectors.length, (join) => {
    vectors.forEach((a, point) => {
      vectors.forEach((b, line) => {
        if ((a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) % p === 0) join(point, vectors.length + line);
      });
    });
  });
}

/**
 * The colored Cai–Fürer–Immerman graph over a cubic graph. Each edge becomes a pair of vertices, and each
 * vertex four, one for each way to pick an even number of second vertices from its three pairs. With
 * `twisted`, one vertex picks odd numbers: color refinement cannot tell, yet the graph is another.
 */
export function cfiGraph(base: Graph, twisted = false): Graph {
  const n = base.vertexCount;
  for (let v = 0; v < n; v++) {
    if (degreeOf(base, v) !== 3 || base.loops?.[v]) throw new InputError('the base graph must be cubic');
  }
  const builder = new GraphBuilder();
  const colors = Array.from({ length: 4 * n }, (_, vertex) => vertex >> 2);
  forEachEdge(base, (from, to) => {
    const pair = colors.length;
    colors.push(pair / 2 - n, pair / 2 - n);
    for (const v of [from, to]) {
      const slot = neighborsOf(base, v).indexOf(from + to - v);
      const picks = twisted && v === 0 ? [1, 2, 4, 7] : [0, 3, 5, 6];
      picks.forEach((pick, i) => builder.addEdge(4 * v + i, pair + ((pick >> slot) & 1)));
    }
  });
  return builder.build(colors.length, { colors });
}
