import { DisjointSets, range, type Random } from '@rigidify/core';

/** A permutation as the list of all its images. Products read left to right, as in GAP. */
export type Dense = Int32Array;

/** Replaces `target` by `target` · `by`. */
export function multiply(target: Dense, by: Dense): Dense {
  for (let i = 0; i < target.length; i++) target[i] = by[target[i]];
  return target;
}

/** The least point that moves, or −1 for the identity. */
export function firstMoved(element: Dense): number {
  for (let i = 0; i < element.length; i++) if (element[i] !== i) return i;
  return -1;
}

export function denseOrbits(degree: number, generators: readonly Dense[]): DisjointSets {
  const sets = new DisjointSets(degree);
  for (const generator of generators) {
    for (let i = 0; i < degree; i++) if (generator[i] !== i) sets.union(i, generator[i]);
  }
  return sets;
}

/** Nearly uniform elements of a group, by product replacement. They only ever affect speed. */
export class RandomElements {
  private readonly slots: Dense[];
  private readonly total: Dense;

  constructor(
    generators: readonly Dense[],
    private readonly random: Random,
  ) {
    const count = Math.max(3, generators.length);
    this.slots = Array.from({ length: count }, (_, i) => generators[i % generators.length].slice());
    this.total = range(generators[0].length);
  }

  /** A new element, after this many steps of mixing. */
  next(steps: number): Dense {
    const { slots, random } = this;
    for (let step = 0; step < steps; step++) {
      const i = random.below(slots.length);
      const j = (i + 1 + random.below(slots.length - 1)) % slots.length;
      multiply(this.total, multiply(slots[i], slots[j]));
    }
    return this.total.slice();
  }
}
