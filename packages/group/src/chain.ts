import { product, Random, range, type Task } from '@rigidify/core';
import { denseOrbits, multiplyAll, restrictTo, type Dense } from './dense.js';
import type { DirectFactor, StructuredGroup } from './factor.js';
import { Giant } from './giant.js';
import { requirePoints } from './group.js';
import { fromImages, toImages, type Permutation } from './permutation.js';
import { inOrder } from './roots.js';
import { SchreierSims } from './schreier-sims.js';
import { SchreierTree, sifts, type Move } from './schreier-tree.js';
import { splitLevels, type Part } from './split.js';

/** A base and strong generating set, proved complete. Make one with `stabilizerChain`. */
export interface StabilizerChain extends StructuredGroup {
  /** A chain of the same group whose base starts with these points. */
  withBase(prefix: readonly number[]): Task<StabilizerChain>;
  /** The chain of the subgroup that fixes the first `depth` points of the base. */
  below(depth: number): StabilizerChain;
}

export class Chain implements StabilizerChain {
  readonly base: number[];
  readonly orbitSizes: number[];
  private sparse: Permutation[] | undefined;

  constructor(
    readonly degree: number,
    private readonly levels: readonly SchreierTree[],
  ) {
    this.base = levels.map((level) => level.root);
    this.orbitSizes = levels.map((level) => level.orbit.length);
  }

  get order(): bigint {
    return product(this.orbitSizes);
  }

  get generators(): Permutation[] {
    return (this.sparse ??= this.denseGenerators().map(fromImages));
  }

  contains(element: Permutation): boolean {
    if (element.points.some((point) => point >= this.degree)) return false;
    return sifts(this.levels, toImages(element, this.degree));
  }

  below(depth: number): Chain {
    return new Chain(this.degree, this.levels.slice(depth));
  }

  *withBase(prefix: readonly number[]): Task<Chain> {
    requirePoints(this.degree, prefix);
    if (prefix.every((point, depth) => point === this.base[depth])) return this;
    const random = new Random();
    const uniform = (): Dense =>
      multiplyAll(
        range(this.degree),
        this.levels.reduce<Dense[]>(
          (factors, level) => level.addWayBack(level.orbit[random.below(level.orbit.length)], factors),
          [],
        ),
      );
    const builder = new SchreierSims(this.degree, this.denseGenerators());
    yield* builder.draft(prefix);
    yield* builder.siftRandom(this.order, Infinity, uniform);
    return new Chain(this.degree, builder.levels);
  }

  *stabilizerFactors(points: readonly number[]): Task<DirectFactor[]> {
    const parts = yield* (yield* this.withBase(points)).below(points.length).parts();
    const places = new Int32Array(this.degree);
    return parts.map((part) => ({
      points: part.points,
      group: restrictLevels(part.points, part.levels, places),
    }));
  }

  sparseElement(): Task<Permutation | undefined> {
    const generators = this.denseGenerators();
    const orbits = denseOrbits(this.degree, generators).toArrays(2);
    return elementOfLastOrbit(
      this.degree,
      generators,
      this.order,
      orbits,
      3 * this.base.length <= this.degree,
    );
  }

  /** The finest way to write the group as a direct product of groups with disjoint supports. */
  *parts(): Task<Part[]> {
    const levels = this.levels.filter((level) => level.orbit.length > 1);
    const orbits = denseOrbits(this.degree, this.denseGenerators()).toArrays(2);
    return orbits.length === 1 ? [{ points: orbits[0], levels }] : yield* splitLevels(this.degree, levels);
  }

  private denseGenerators(): Dense[] {
    return this.levels.length === 0 ? [] : this.levels[0].generators.map((move) => move.forward);
  }
}

/**
 * An element that is left when orbit after orbit is fixed. With a short base the largest should come first, since
 * what it misses is rare and telling. With a long one there is a rich choice, and the best moves only the largest.
 */
export function* elementOfLastOrbit(
  degree: number,
  generators: readonly Dense[],
  order: bigint,
  orbits: number[][],
  largestFirst = false,
): Task<Permutation | undefined> {
  orbits.sort((a, b) => (largestFirst ? b.length - a.length : a.length - b.length));
  const builder = new SchreierSims(degree, generators, inOrder(orbits.flat()), true);
  yield* builder.draft();
  yield* builder.siftRandom(order, 4);
  const element = builder.levels.at(-1)?.generators[0].forward;
  return element && orbits[0].every((point) => element[point] === point) ? fromImages(element) : undefined;
}

/** The levels of one direct factor, as a group on its own points. */
export function restrictLevels(
  points: readonly number[],
  levels: readonly SchreierTree[],
  places: Int32Array,
): StructuredGroup {
  const degree = points.length;
  if (levels.length >= degree - 2 && levels.every((level, depth) => level.orbit.length === degree - depth)) {
    return new Giant(degree, levels.length === degree - 2);
  }
  if (degree === places.length) return new Chain(degree, levels);
  points.forEach((point, place) => (places[point] = place));
  const own = Int32Array.from(points);
  const shrink = (element: Dense): Dense => restrictTo(element, own, places);
  const shrunk = new Map<Move, Move | undefined>();
  const trees = levels.map((level) => {
    const moves: Move[] = [];
    for (const move of level.generators) {
      if (!shrunk.has(move)) {
        const acts = points.some((point) => move.forward[point] !== point);
        shrunk.set(
          move,
          acts ? { forward: shrink(move.forward), backward: shrink(move.backward) } : undefined,
        );
      }
      const small = shrunk.get(move);
      if (small) moves.push(small);
    }
    return new SchreierTree(places[level.root], degree, moves);
  });
  return new Chain(degree, trees);
}
