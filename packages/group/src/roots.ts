// Ways to choose a base, point by point. They change how long a chain is, and never whether it is right.
import { orbitLengths, type Dense } from './dense.js';
import type { SchreierTree } from './schreier-tree.js';

/** Chooses a point that the generators of the next level move, given the levels above it. */
export type RootChooser = (generators: readonly Dense[], above: readonly SchreierTree[]) => number;

/** A point of a largest orbit, which keeps the base short. */
export const largestOrbit: RootChooser = (generators) => {
  const lengths = orbitLengths(generators[0].length, generators);
  let best = 0;
  for (let point = 1; point < lengths.length; point++) if (lengths[point] > lengths[best]) best = point;
  return best;
};

/**
 * The least point of a smallest orbit, within the latest basic orbit that still moves. The basic orbits are then
 * small, and so is the union of orbits that holds the base.
 */
export const smallestOrbit: RootChooser = (generators, above) => {
  const degree = generators[0].length;
  const moves = (point: number): boolean => generators.some((generator) => generator[point] !== point);
  const within = above.findLast(({ orbit }) => orbit.some(moves))?.orbit;
  const seen = new Uint8Array(degree);
  const queue = new Int32Array(within?.length ?? degree);
  let best = -1;
  for (let i = 0, least = Infinity; i < queue.length && least > 2; i++) {
    const start = within ? within[i] : i;
    if (seen[start]) continue;
    seen[(queue[0] = start)] = 1;
    let size = 1;
    for (let at = 0; at < size; at++) {
      for (let g = 0; g < generators.length; g++) {
        const image = generators[g][queue[at]];
        if (!seen[image]) seen[(queue[size++] = image)] = 1;
      }
    }
    if (size > 1 && size < least) [best, least] = [start, size];
  }
  return best;
};

/** The first of these points that moves. */
export function inOrder(points: readonly number[]): RootChooser {
  return (generators, above) =>
    points.find((point) => generators.some((generator) => generator[point] !== point)) ??
    largestOrbit(generators, above);
}
