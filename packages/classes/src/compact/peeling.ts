// Refutations: a matrix that is left when no more of the group's elements can be taken out of it.
import { nested, Random, range, type Task } from '@rigidify/core';
import { orbitsOf, stabilizerChain, toImages, type PermutationGroup } from '@rigidify/group';
import type { FractionalMatrix } from '../fractional.js';
import { fits, requireRoom } from './reach.js';
import type { Weights } from './weights.js';

/** A step of a stabilizer chain. */
interface Level {
  readonly point: number;
  readonly orbit: readonly number[];
  /** For each other point of the orbit, an earlier one and the generator that leads from there. */
  readonly steps: ReadonlyMap<number, readonly [number, Int32Array]>;
  /** Elements that map `point` to a point of its orbit, as far as they are worked out and there is room. */
  readonly cosets: Map<number, Int32Array>;
  /** The orbits of the next stabilizer that are new, smallest first. */
  readonly parts: readonly (readonly number[])[];
}

/** About how many 32-bit words a chain of a group takes. */
export function chainSize({ degree }: PermutationGroup, order: bigint): number {
  return degree * order.toString(2).length;
}

/** Takes a group's elements out of matrices. Only what is left when an exhaustive search finds none comes out. */
export class Peeler {
  private kept = 0;
  private visited = 0;

  private constructor(
    readonly degree: number,
    readonly orbits: readonly (readonly number[])[],
    private readonly levels: readonly Level[],
    readonly random: Random,
  ) {}

  static *of(group: PermutationGroup & { readonly order: bigint }, seed?: number): Task<Peeler> {
    requireRoom('a stabilizer chain', chainSize(group, group.order));
    const { degree } = group;
    const chain = yield* stabilizerChain.task(group);
    const orbits = orbitsOf(group);
    const sizes = new Int32Array(degree);
    for (const orbit of orbits) for (const point of orbit) sizes[point] = orbit.length;
    const dense = new Map<unknown, Int32Array>();
    const levels: Level[] = [];
    for (const [depth, point] of chain.base.entries()) {
      const generators = chain.below(depth).generators.map((generator) => {
        const images = dense.get(generator) ?? toImages(generator, degree);
        requireRoom('a stabilizer chain', (degree * dense.set(generator, images).size) / 4);
        return images;
      });
      const orbit = [point];
      const steps = new Map<number, [number, Int32Array]>();
      for (const from of orbit) {
        for (const generator of generators) {
          if (generator[from] === point || steps.has(generator[from])) continue;
          steps.set(generator[from], [from, generator]);
          orbit.push(generator[from]);
        }
      }
      const parts = orbitsOf(chain.below(depth + 1)).filter((part) => part.length < sizes[part[0]]);
      for (const part of parts) for (const member of part) sizes[member] = part.length;
      parts.sort((a, b) => a.length - b.length);
      levels.push({ point, orbit, steps, cosets: new Map([[point, range(degree)]]), parts });
      yield;
    }
    return new Peeler(degree, orbits, levels, new Random(seed));
  }

  /** What is left of a matrix on the group's orbits, if anything is. Its support holds no element. */
  *peel(matrix: Weights): Task<FractionalMatrix | undefined> {
    while (matrix.total > 0n) {
      const element = yield* this.find(matrix, 0, range(this.degree));
      if (!element) return matrix.toFractions();
      let least = matrix.total;
      element.forEach((image, point) => {
        const weight = matrix.rows[point].get(image) ?? 0n;
        if (weight < least) least = weight;
      });
      matrix.addPermutation(element, -least);
      yield;
    }
    return undefined;
  }

  /** An element chosen uniformly. */
  randomElement(): Int32Array {
    let element = range(this.degree);
    for (const level of this.levels)
      element = compose(element, this.coset(level, level.orbit[this.random.below(level.orbit.length)]));
    return element;
  }

  /** An element within the matrix's support, among `above` times the stabilizer at this depth. */
  private *find(matrix: Weights, depth: number, above: Int32Array): Task<Int32Array | undefined> {
    if (depth === this.levels.length) return above;
    const level = this.levels[depth];
    const { rows } = matrix;
    for (const i of this.random.permutation(level.orbit.length)) {
      if (!rows[level.point].has(above[level.orbit[i]])) continue;
      if (++this.visited % 16 === 0) yield;
      const step = this.coset(level, level.orbit[i]);
      // The stabilizer keeps each part, so each point of one needs an entry among the part's images.
      if (!level.parts.every((part) => part.every((u) => part.some((w) => rows[u].has(above[step[w]])))))
        continue;
      const found = yield* nested(this.find(matrix, depth + 1, compose(above, step)));
      if (found) return found;
    }
    return undefined;
  }

  private coset({ steps, cosets }: Level, target: number): Int32Array {
    const path: [number, Int32Array][] = [];
    let at = target;
    for (let step; !cosets.has(at) && (step = steps.get(at)); at = step[0]) path.push([at, step[1]]);
    let element = cosets.get(at) ?? range(this.degree);
    for (const [point, generator] of path.reverse()) {
      element = compose(generator, element);
      if (fits('a stabilizer chain', (this.kept += this.degree))) cosets.set(point, element);
    }
    return element;
  }
}

/** `inner` first. */
export function compose(outer: Int32Array, inner: Int32Array): Int32Array {
  const result = new Int32Array(inner.length);
  for (let i = 0; i < inner.length; i++) result[i] = outer[inner[i]];
  return result;
}
