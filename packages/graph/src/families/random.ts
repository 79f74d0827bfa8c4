import { InputError, Random } from '@rigidify/core';
import type { Graph } from '../graph.js';
import { graphFrom, graphWhere, requireAtLeast } from './common.js';

/** Each pair is an edge with probability p, independently. */
export function randomGraph(n: number, p: number, seed = 0): Graph {
  if (!(p >= 0 && p <= 1)) throw new InputError(`a probability must be from 0 to 1, not ${p}`);
  const random = new Random(seed);
  // The gaps between edges are geometric, so the time is that of the edges and not of the pairs.
  const gap = (): number => 1 + Math.floor(Math.log1p(-random.fraction()) / Math.log1p(-p));
  return graphFrom(n, (join) => {
    for (let to = 1, from = -1; p > 0 && to < n;) {
      for (from += gap(); from >= to && to < n; to++) from -= to;
      if (to < n) join(from, to);
    }
  });
}

/** A uniformly random labeled tree, decoded from a random Prüfer sequence. */
export function randomTree(n: number, seed = 0): Graph {
  requireAtLeast(1, 'the number of vertices', n);
  const random = new Random(seed);
  const code = new Int32Array(Math.max(0, n - 2)).map(() => random.below(n));
  const pending = new Int32Array(n);
  for (const v of code) pending[v]++;
  return graphFrom(n, (join) => {
    let scan = pending.indexOf(0);
    let leaf = scan;
    for (const v of code) {
      join(leaf, v);
      leaf = --pending[v] === 0 && v < scan ? v : (scan = pending.indexOf(0, scan + 1));
    }
    if (n > 1) join(leaf, n - 1);
  });
}

/** A random regular graph, from the pairing model. It is close to uniform for small degrees. */
export function randomRegularGraph(n: number, degree: number, seed = 0): Graph {
  requireAtLeast(0, 'the degree', degree);
  requireAtLeast(degree + 1, 'the number of vertices', n);
  if ((n * degree) % 2 === 1) throw new InputError('an odd degree needs an even number of vertices');
  const random = new Random(seed);
  const dense = 2 * degree >= n;
  let rows: number[][] | undefined;
  while (!rows) rows = tryPairing(n, dense ? n - 1 - degree : degree, random);
  const found = rows;
  if (dense) return graphWhere(n, (from, to) => !found[from].includes(to));
  return graphFrom(n, (join) => found.forEach((row, from) => row.forEach((to) => join(from, to))));
}

/** Pairs the vertices' stubs at random, never making a loop or a repeat; gives up at a dead end. */
function tryPairing(n: number, degree: number, random: Random): number[][] | undefined {
  const rows = Array.from({ length: n }, (): number[] => []);
  const stubs = new Int32Array(n * degree).map((_, i) => i % n);
  for (let left = stubs.length, misses = 0; left > 0;) {
    const i = random.below(left);
    const j = random.below(left);
    if (stubs[i] === stubs[j] || rows[stubs[i]].includes(stubs[j])) {
      if (++misses > 200) return undefined;
      continue;
    }
    misses = 0;
    rows[stubs[i]].push(stubs[j]);
    rows[stubs[j]].push(stubs[i]);
    stubs[Math.max(i, j)] = stubs[--left];
    stubs[Math.min(i, j)] = stubs[--left];
  }
  return rows;
}

/** Each new vertex draws `links` earlier ones in proportion to their degrees. Repeated draws are merged. */
export function preferentialAttachmentGraph(n: number, links: number, seed = 0): Graph {
  requireAtLeast(1, 'the number of vertices', n);
  requireAtLeast(1, 'the number of links', links);
  const random = new Random(seed);
  const ends = new Int32Array(2 * links * n);
  return graphFrom(n, (join) => {
    for (let v = 1, count = 0; v < n; v++) {
      for (let i = 0, known = count; i < links; i++) {
        const target = ends[random.below(known)];
        join(target, v);
        ends[count++] = target;
        ends[count++] = v;
      }
    }
  });
}
