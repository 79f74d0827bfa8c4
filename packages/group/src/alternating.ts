import { interruptible, type Task } from '@rigidify/core';
import { equivalentOrbits } from './equivalent-orbits.js';
import { Giant } from './giant.js';
import { orbitsOf, type PermutationGroup } from './group.js';
import { fromCycles, toCycles, toImages } from './permutation.js';
import { stabilizerChain } from './structure.js';

/** Below this size, an orbit is not worth the test. */
const SMALLEST = 5;

/**
 * Orbits of five or more points that the group permutes in every even way while it fixes all else but their copies,
 * the orbits on which it acts alike. Each comes as a list that holds, for each of its points, that point and its
 * copies. One may be missed.
 */
export const alternatingOrbits = interruptible(function* (group: PermutationGroup): Task<number[][][]> {
  const { degree, generators } = group;
  const orbits = orbitsOf(group).filter(({ length }) => length >= SMALLEST);
  if (orbits.length === 0) return [];
  const dense = generators.map((generator) => toImages(generator, degree));
  const chain = yield* stabilizerChain.task(group);
  const found: number[][][] = [];
  for (const copies of equivalentOrbits(degree, dense, orbits)) {
    const even = new Giant(copies[0].length, true).generators.map(toCycles);
    const everywhere = (cycles: number[][]): number[][] =>
      copies.flatMap((copy) => cycles.map((cycle) => cycle.map((place) => copy[place])));
    if (even.every((cycles) => chain.contains(fromCycles(everywhere(cycles))))) {
      found.push(copies[0].map((_, place) => copies.map((copy) => copy[place])));
    }
    yield;
  }
  return found;
});
