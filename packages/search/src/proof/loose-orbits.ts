// The rule "loose orbits": where an amenable coloring can have a cell of two or more.
import { scramble, type Task } from '@rigidify/core';
import { neighborsOf, type Graph } from '@rigidify/graph';
import { classNumbers } from '../canonical.js';

/** A set of vertices as two sums. Equal sets give equal sums; a chance match only weakens the bound. */
type Sums = readonly [number, number];

function plus([a, b]: Sums, vertex: number, sign = 1): Sums {
  return [(a + sign * scramble(2 * vertex + 1)) | 0, (b + sign * scramble(2 * vertex + 2)) | 0];
}

function keyOf([a, b]: Sums): number {
  return (a >>> 0) * 2 ** 21 + (b >>> 11);
}

function sumsOf(vertices: Int32Array): Sums {
  return vertices.reduce<Sums>((sums, vertex) => plus(sums, vertex), [0, 0]);
}

function repeats(keys: Float64Array): boolean {
  return keys.sort().some((key, i) => i > 0 && key === keys[i - 1]);
}

/** Whether two of an orbit's vertices may be told apart by at most two others. They have equally many neighbors. */
function* hasNearTwins(orbit: readonly number[], around: (vertex: number) => Int32Array): Task<boolean> {
  const degree = around(orbit[0]).length;
  if (degree <= 1) return true;
  // Then the two have the same neighbors but for one each, or they do once each counts as its own neighbor.
  const keys = new Float64Array(2 * degree * orbit.length);
  let next = 0;
  for (const vertex of orbit) {
    const neighbors = around(vertex);
    const open = sumsOf(neighbors);
    const closed = plus(open, vertex);
    for (const neighbor of neighbors) {
      keys[next++] = keyOf(plus(open, neighbor, -1));
      keys[next++] = keyOf(plus(closed, neighbor, -1));
    }
    if (next % 65_536 < 2 * degree) yield;
  }
  return repeats(keys);
}

/** Vertices outside which every amenable coloring that individualization can reach is discrete. */
export function* looseVertices(graph: Graph, orbits: readonly (readonly number[])[]): Task<number[]> {
  const orbitOf = classNumbers(graph.vertexCount, orbits);
  const loose = new Uint8Array(orbits.length);
  const around = (vertex: number): Int32Array => neighborsOf(graph, vertex).filter((w) => !loose[orbitOf[w]]);
  const waiting = new Set(orbits.keys());
  for (const orbit of waiting) {
    waiting.delete(orbit);
    const members = orbits[orbit];
    if (members.length === 1 || !(yield* hasNearTwins(members, around))) continue;
    loose[orbit] = 1;
    for (const neighbor of around(members[0])) waiting.add(orbitOf[neighbor]);
    yield;
  }
  const found = orbits.filter((_, orbit) => loose[orbit]);
  const swappable = found.some((members) =>
    repeats(Float64Array.from(members, (v) => keyOf(sumsOf(around(v))))),
  );
  return swappable ? found.flat() : [];
}
