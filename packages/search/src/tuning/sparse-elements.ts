import type { Task } from '@rigidify/core';
import { fromImages, toImages, type Permutation, type PermutationGroup } from '@rigidify/group';

/** About how many point images may be spent on making generators sparse. */
const EFFORT = 1e8;

/**
 * Nontrivial elements with small supports: the generators, multiplied by one another for as long as that makes
 * them move less. A product is a new array, so that a factor is never changed while it is read.
 */
export function* sparseElements({ degree, generators }: PermutationGroup): Task<Permutation[]> {
  if (generators.length ** 2 * degree > EFFORT) return [];
  const elements = generators.map((generator) => toImages(generator, degree));
  const sizes = generators.map(({ points }) => points.length);
  for (let effort = 0, improved = true; improved && effort < EFFORT; yield) {
    improved = false;
    for (let i = 0; i < elements.length; i++) {
      for (const other of elements) {
        const element = elements[i];
        let size = 0;
        for (let point = 0; point < degree && size < sizes[i]; point++)
          if (other[element[point]] !== point) size++;
        if (size === 0 || size >= sizes[i]) continue;
        elements[i] = element.map((image) => other[image]);
        sizes[i] = size;
        improved = true;
      }
      effort += elements.length * degree;
    }
  }
  return elements.map(fromImages).filter(({ points }) => points.length > 0);
}
