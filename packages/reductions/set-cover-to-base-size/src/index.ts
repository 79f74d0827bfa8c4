import { defineReduction } from '@rigidify/framework';
import { baseSize, isCoverable, setCover } from '@rigidify/problems';

/**
 * The group F₂^U acts on Ω, the disjoint union of the blocks F₂^S, by adding the projection to S. Fixing any
 * point of the block of S leaves the vectors that are 0 on S, so points are a base exactly if their sets cover U.
 */
export const setCoverToBaseSize = defineReduction({
  id: 'set-cover-to-base-size',
  description: 'an elementary abelian 2-group with an orbit for each set',
  trusted: true,
  source: setCover,
  target: baseSize,
  preserves: 'optimum',
  predictSize: (system) => ({
    vertices: isCoverable(system) ? system.sets.reduce((sum, set) => sum + 2 ** set.length, 0) : 0,
    edges: 0,
  }),
  *reduce(system) {
    // The action would not be faithful, and the group would forget the element.
    if (!isCoverable(system)) return 'no';
    const { universe, sets } = system;
    const moved = new Array<number>(universe).fill(0);
    for (const set of sets) for (const element of set) moved[element] += 2 ** set.length;
    const unitVectors = moved.map((size) => ({ points: new Int32Array(size), images: new Int32Array(size) }));

    const filled = new Int32Array(universe);
    const blockOf: number[] = [];
    for (const [index, set] of sets.entries()) {
      const first = blockOf.length;
      const size = 2 ** set.length;
      for (let vector = 0; vector < size; vector++) blockOf.push(index);
      for (const [bit, element] of set.entries()) {
        const { points, images } = unitVectors[element];
        for (let vector = 0; vector < size; vector++) {
          points[filled[element]] = first + vector;
          images[filled[element]++] = first + (vector ^ (1 << bit));
        }
        yield;
      }
    }
    const names = sets.map((_, index) => `set ${index + 1}`);
    return {
      instance: { degree: blockOf.length, generators: unitVectors, order: 1n << BigInt(universe), labels: 1 },
      groups: blockOf.map((index) => names[index]),
      lift: (base) => [...new Set(base.map((point) => blockOf[point]))],
    };
  },
});
