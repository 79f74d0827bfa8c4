import { product, Random, range, type Task } from '@rigidify/core';
import { denseOrbits, firstMoved, RandomElements, type Dense } from './dense.js';
import { SchreierTree, toMove } from './schreier-tree.js';

/** How many point images verification may keep in tables of coset representatives. */
const LARGEST_TABLES = 2.5e7;

/** Divides `element` by one coset representative a level. Returns the level at which it could not. */
export function sift(levels: readonly SchreierTree[], element: Dense, from = 0): number {
  for (let depth = from; depth < levels.length; depth++) {
    const level = levels[depth];
    if (!level.has(element[level.root])) return depth;
    level.unwind(element, element[level.root]);
  }
  return levels.length;
}

/**
 * A stabilizer chain under construction. Each level's generators fix the roots above it, and lie in the group
 * that the level above generates. So the product of the orbit sizes never exceeds the group's order, and the
 * chain is complete exactly when it reaches it.
 */
export class SchreierSims {
  readonly levels: SchreierTree[] = [];
  private readonly random = new Random();
  private source: RandomElements | undefined;

  constructor(
    private readonly degree: number,
    private readonly generators: readonly Dense[],
  ) {}

  get order(): bigint {
    return product(this.levels.map((level) => level.orbit.length));
  }

  /** About how many point images `verify` would compute. */
  get verificationCost(): number {
    const { levels } = this;
    const sifts = (level: SchreierTree): number => level.orbit.length * level.generators.length;
    return (
      levels.reduce((sum, level, depth) => sum + sifts(level) * 3 * (levels.length - depth), 0) * this.degree
    );
  }

  /**
   * A first draft, top down: a few random elements of each stabilizer stand for it. The base starts with
   * `prefix`, and goes on through largest orbits, which keeps it short.
   */
  *draft(prefix: readonly number[], deepest = Infinity): Task<void> {
    let generators = this.generators.filter((element) => firstMoved(element) >= 0);
    for (let depth = 0; depth < prefix.length || (generators.length > 0 && depth < deepest); depth++) {
      const root = depth < prefix.length ? prefix[depth] : this.pointOfLargestOrbit(generators);
      const level = new SchreierTree(root, this.degree, generators.map(toMove));
      this.levels.push(level);
      if (level.orbit.length === 1) continue;
      const elements = new RandomElements(generators, this.random);
      const warmUp = 2 * generators.length + (depth === 0 ? 12 : 0);
      generators = [warmUp, 2, 2]
        .map((steps) => elements.next(steps))
        .map((element) => level.unwind(element, element[root]))
        .filter((element) => firstMoved(element) >= 0);
      yield;
    }
  }

  /** Sifts random elements until the order is `target`, or until `patience` in a row bring nothing new. */
  *siftRandom(target: bigint | undefined, patience: number, draw?: () => Dense): Task<void> {
    if (this.generators.length === 0) return;
    for (let misses = 0, order = this.order; order !== target && misses < patience; yield) {
      misses = this.absorb(draw ? draw() : this.nextRandom(), 0) < 0 ? misses + 1 : 0;
      if (misses === 0 && target !== undefined) order = this.order;
    }
  }

  /** Completes the chain for certain: by Schreier's lemma, it is enough that every Schreier generator sifts. */
  *verify(): Task<void> {
    for (let depth = this.levels.length - 1; depth >= 0;) {
      const changed = yield* this.verifyLevel(depth);
      depth = changed < 0 ? depth - 1 : changed;
    }
    for (const level of this.levels) level.forgetTable();
  }

  private *verifyLevel(depth: number): Task<number> {
    const { levels, degree } = this;
    const level = levels[depth];
    // The levels below are complete, and each is about to divide many elements.
    const tabled =
      levels.slice(depth).reduce((sum, { orbit }) => sum + orbit.length * degree, 0) < LARGEST_TABLES;
    if (tabled) for (const below of levels.slice(depth)) below.tabulate();
    const identity = range(degree);
    const back = new Int32Array(degree);
    const element = new Int32Array(degree);
    for (const point of level.orbit) {
      back.set(identity);
      level.unwind(back, point);
      for (const move of level.generators) {
        if (level.isEdge(point, move)) continue;
        for (let i = 0; i < degree; i++) element[back[i]] = move.forward[i];
        const changed = this.absorb(element, depth);
        if (changed >= 0) return changed;
      }
      yield;
    }
    return -1;
  }

  /** Sifts an element of a level's group, and keeps what is left. Returns the deepest level changed, or −1. */
  private absorb(element: Dense, from: number): number {
    const { levels } = this;
    const depth = sift(levels, element, from);
    if (depth === levels.length) {
      const moved = firstMoved(element);
      if (moved < 0) return -1;
      levels.push(new SchreierTree(moved, this.degree));
    }
    const move = toMove(element);
    for (let i = from + 1; i <= depth; i++) levels[i].add(move);
    return depth;
  }

  private nextRandom(): Dense {
    if (this.source) return this.source.next(2 + (this.generators.length >> 4));
    this.source = new RandomElements(this.generators, this.random);
    return this.source.next(30 + 6 * this.generators.length);
  }

  private pointOfLargestOrbit(generators: readonly Dense[]): number {
    const orbits = denseOrbits(this.degree, generators);
    let best = 0;
    for (let point = 1, size = orbits.sizeOf(0); point < this.degree; point++) {
      if (orbits.sizeOf(point) > size) size = orbits.sizeOf((best = point));
    }
    return best;
  }
}
