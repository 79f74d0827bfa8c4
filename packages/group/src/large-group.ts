import { DisjointSets, product, range, run, type Task } from '@rigidify/core';
import { Chain, elementOfLastOrbit, restrictLevels } from './chain.js';
import { firstMoved, orbitLengths, placesOf, restrictTo, type Dense } from './dense.js';
import { embed, type DirectFactor, type StructuredGroup } from './factor.js';
import { Giant, hasGiantOrder } from './giant.js';
import { requirePoints } from './group.js';
import { KnownOrder, type Stabilizer } from './known-order.js';
import { fromImages, renamePoints, type Permutation } from './permutation.js';
import { smallestOrbit } from './roots.js';
import { SchreierSims } from './schreier-sims.js';
import type { SchreierTree } from './schreier-tree.js';
import { splitLevels } from './split.js';

/** With no orbit larger than this, a chain on all points is cheap enough to change. */
const SMALL_ORBIT = 48;
/** With this many levels times points, a chain is too large to keep for each of many subgroups. */
const LARGE_CHAIN = 10_000;

/** A group of large degree, whose stabilizers cost a few dozen products of permutations each. It moves every point. */
export class LargeGroup implements StructuredGroup {
  readonly base: readonly number[];
  readonly orbitSizes: readonly number[];
  private readonly known: KnownOrder;
  private sparse: Permutation[] | undefined;
  private chain: Chain | undefined;

  /** If its order is only a lower bound, `splits` must be false. A stabilizer is then some subgroup of the true one. */
  constructor(
    readonly degree: number,
    generators: readonly Dense[],
    base: readonly number[],
    orbitSizes: readonly number[],
    private readonly splits = true,
  ) {
    const { forest, order } = (this.known = new KnownOrder(degree, generators, product(orbitSizes), base));
    const size = order <= degree ? Number(order) : 0;
    const regular = forest.starts.findIndex((_, orbit) => forest.sizeOf(orbit) === size);
    this.base = regular < 0 ? base : [forest.rootOf(regular)];
    this.orbitSizes = regular < 0 ? orbitSizes : [size];
  }

  get order(): bigint {
    return this.known.order;
  }

  get generators(): Permutation[] {
    return (this.sparse ??= this.known.generators.map(fromImages));
  }

  get orbits(): number[][] {
    return this.known.forest.toArrays();
  }

  get weight(): number {
    return (this.known.forest.steps.length + 10) * this.degree;
  }

  contains(element: Permutation): boolean {
    this.chain ??= new Chain(this.degree, run(this.levels()));
    return this.chain.contains(element);
  }

  *stabilizerFactors(points: readonly number[]): Task<DirectFactor[]> {
    requirePoints(this.degree, points);
    if (points.length === 0) return [{ points: Array.from(range(this.degree)), group: this }];
    const { degree } = this;
    let { known } = this;
    let { base } = this;
    for (let rest = points; ;) {
      const [point] = rest;
      if (known.forest.rootOf(known.forest.orbitOf[point]) !== point) {
        known = new KnownOrder(degree, known.generators, known.order, base, point);
      }
      const stabilizer = yield* known.stabilizer(known.forest.orbitOf[point]);
      const { generators, order } = stabilizer;
      rest = rest.filter((other) => generators.some((generator) => generator[other] !== other));
      if (rest.length === 0) return yield* this.factorsOf(stabilizer, known.core);
      base = stabilizer.base;
      known = new KnownOrder(degree, generators, order, base, rest[0]);
    }
  }

  *sparseElement(): Task<Permutation | undefined> {
    const { known } = this;
    const { forest } = known;
    if (3 * this.base.length > this.degree)
      return yield* elementOfLastOrbit(this.degree, known.generators, this.order, forest.toArrays());
    const largest = range(forest.orbitCount).reduce((a, b) => (forest.sizeOf(b) > forest.sizeOf(a) ? b : a));
    // If one point of the orbit breaks up every orbit of the core, all of them will hardly leave anything.
    if (known.brokenBy(largest).length === known.coreOrbits.length) return undefined;
    const points = forest.sequence.subarray(forest.starts[largest], forest.starts[largest + 1]);
    const factor = (yield* this.stabilizerFactors(Array.from(points))).at(0);
    return factor && renamePoints(factor.group.generators[0], factor.points);
  }

  /** A stabilizer on the points that it moves. It is taken apart unless its core shows that there is no point. */
  private *factorsOf(stabilizer: Stabilizer, core: Int32Array): Task<DirectFactor[]> {
    const { generators, base, orbitSizes, order, levels } = stabilizer;
    if (order <= 1n) return [];
    const moved = new Uint8Array(this.degree);
    for (const generator of generators) {
      for (let point = 0; point < moved.length; point++) if (generator[point] !== point) moved[point] = 1;
    }
    const points: number[] = [];
    for (let point = 0; point < moved.length; point++) if (moved[point]) points.push(point);
    if (this.splits && hasGiantOrder(points.length, order)) {
      return [{ points, group: new Giant(points.length, base.length < points.length - 1) }];
    }
    const places = placesOf(points, this.degree);
    const domain = new Int32Array(points);
    const own = generators
      .map((generator) => restrictTo(generator, domain, places))
      .filter((g) => firstMoved(g) >= 0);
    const group = new LargeGroup(
      points.length,
      own,
      base.map((point) => places[point]),
      orbitSizes,
      this.splits,
    );
    if (!this.splits || !levels || group.known.forest.orbitCount === 1) return [{ points, group }];
    const parts = (yield* splitLevels(core.length, levels)).map((part) =>
      part.points.map((place) => places[core[place]]),
    );
    if (group.seemsTied(parts)) return [{ points, group }];
    return embed(yield* factorsOfChain(points.length, yield* group.levels()), points);
  }

  /**
   * Whether the other orbits seem to tie the direct factors of the action on some of them together. A factor moves
   * an orbit if fixing a point of that orbit breaks up one of its own. A wrong yes only costs time.
   */
  private seemsTied(parts: readonly (readonly number[])[]): boolean {
    const { forest } = this.known;
    const partOf = new Int32Array(forest.orbitCount).fill(-1);
    parts.forEach((points, part) => points.forEach((point) => (partOf[forest.orbitOf[point]] = part)));
    const ties = new DisjointSets(parts.length);
    const others = range(forest.orbitCount).filter((orbit) => partOf[orbit] < 0);
    for (const orbit of others.sort((a, b) => forest.sizeOf(b) - forest.sizeOf(a))) {
      if (ties.count === 1) break;
      const broken = this.known.brokenBy(orbit);
      for (const other of broken) ties.union(partOf[broken[0]], partOf[other]);
    }
    return ties.count === 1;
  }

  /** A chain on all points. */
  private *levels(): Task<SchreierTree[]> {
    const builder = new SchreierSims(this.degree, this.known.generators, smallestOrbit);
    yield* builder.draft();
    yield* builder.siftRandom(this.order, Infinity);
    return builder.levels;
  }
}

/** The finest direct factors of a complete chain, each in the form in which its stabilizers are cheapest. */
export function* factorsOfChain(degree: number, chain: readonly SchreierTree[]): Task<DirectFactor[]> {
  const factors: DirectFactor[] = [];
  const lengths = orbitLengths(degree, chain.at(0)?.generators.map(({ forward }) => forward) ?? []);
  const places = new Int32Array(degree);
  for (const { points, levels } of yield* new Chain(degree, chain).parts()) {
    const largest = points.reduce((most, point) => Math.max(most, lengths[point]), 0);
    const large =
      levels.length < points.length - 2 &&
      (largest > SMALL_ORBIT || (largest > SMALL_ORBIT / 4 && levels.length * points.length > LARGE_CHAIN));
    if (!large) {
      factors.push({ points, group: restrictLevels(points, levels, places) });
      continue;
    }
    points.forEach((point, place) => (places[point] = place));
    const domain = new Int32Array(points);
    const generators = levels[0].generators
      .map(({ forward }) => restrictTo(forward, domain, places))
      .filter((g) => firstMoved(g) >= 0);
    const base = levels.map(({ root }) => places[root]);
    const orbitSizes = levels.map(({ orbit }) => orbit.length);
    factors.push({ points, group: new LargeGroup(points.length, generators, base, orbitSizes) });
  }
  return factors;
}
