import { Random, scramble } from '@rigidify/core';
import { forEachCycle, RandomElements, type Dense } from './dense.js';

/**
 * The orbits in classes, within which the group acts alike: points with the same index go to points with the same
 * index. Each equivalence is checked, and one may be missed.
 */
export function equivalentOrbits(
  degree: number,
  generators: readonly Dense[],
  orbits: readonly (readonly number[])[],
): number[][][] {
  const hashes = hashPoints(degree, generators);
  const images = new Int32Array(degree);
  const classes: number[][][] = [];
  const firsts = new Map<string, { point: number; copies: number[][] }>();
  for (const orbit of orbits) {
    const point = orbit.reduce((a, b) => (hashes[b] < hashes[a] ? b : a));
    const key = `${orbit.length} ${hashes[point]}`;
    const first = firsts.get(key);
    for (const member of first?.copies[0] ?? []) images[member] = -1;
    if (first && commutes(generators, first.point, point, images))
      first.copies.push(first.copies[0].map((member) => images[member]));
    else firsts.set(key, { point, copies: classes[classes.push([[...orbit]]) - 1] });
  }
  return classes;
}

/** Numbers that an equivalence keeps: the lengths of a point's cycles, and of its neighbors', in random elements. */
function hashPoints(degree: number, generators: readonly Dense[]): Int32Array {
  const source = new RandomElements(generators, new Random());
  let hashes = new Int32Array(degree);
  for (let round = 0; round < 12; round++) {
    const element = source.next(4 + generators.length);
    const before = hashes;
    const after = (hashes = new Int32Array(degree));
    forEachCycle(element, (cycle, length) => {
      for (let i = 0; i < length; i++)
        after[cycle[i]] = scramble(scramble(before[cycle[i]] + length) + before[element[cycle[i]]]);
    });
  }
  return hashes;
}

/** Whether `from` ↦ `to` extends to a map of the orbit that commutes with the generators. It is noted in `images`. */
function commutes(generators: readonly Dense[], from: number, to: number, images: Int32Array): boolean {
  images[from] = to;
  const queue = [from];
  for (const point of queue) {
    for (const generator of generators) {
      const [next, image] = [generator[point], generator[images[point]]];
      if (images[next] < 0) queue.push(next);
      else if (images[next] !== image) return false;
      images[next] = image;
    }
  }
  return true;
}
