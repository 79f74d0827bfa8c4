import type { Steps } from './format.js';
import { append, demandRoom, firstMoved, identity, inverse, Orbit, type Dense } from './orbit.js';

/**
 * A permutation group with a stabilizer chain. The generators of each level fix the roots above it, and lie in
 * the group that the level above generates. So `order` is never too large, and whatever sifts is an element,
 * however the random choices fell. They only save time: `complete` makes the chain exact without them.
 */
export class Group {
  readonly levels: Orbit[] = [];
  private state = 1;

  /** The roots are taken from `preferred` for as long as the group moves one of those. */
  constructor(
    readonly degree: number,
    readonly generators: Dense[],
    private readonly preferred: readonly number[] = [],
  ) {
    // A first draft, in which three random elements of each stabilizer stand for it.
    for (let level = generators; (level = level.filter((g) => firstMoved(g) >= 0)).length > 0;) {
      const orbit = this.addLevel(level);
      const draw = this.randomElements(level);
      level = [draw(), draw(), draw()].map((element) => orbit.toRoot(element, element[orbit.root]));
    }
  }

  get order(): bigint {
    return this.levels.reduce((order, { points }) => order * BigInt(points.length), 1n);
  }

  /** Whether an element is shown to be in the group. It is used up. */
  sifts(element: Dense): boolean {
    this.sift(element, 0);
    return firstMoved(element) < 0;
  }

  /** Sifts the generators and random elements, until the order is reached or many in a row bring nothing. */
  *grow(order?: bigint): Steps<void> {
    if (this.levels.length === 0) return;
    const draw = this.randomElements(this.generators);
    for (let i = 0, misses = 0; misses < 30 && (order === undefined || this.order < order); i++, yield) {
      const given = i < this.generators.length;
      misses = this.absorb(given ? this.generators[i].slice() : draw(), 1) >= 0 || given ? 0 : misses + 1;
    }
    if (order !== undefined && this.order < order) yield* this.complete();
  }

  /** The stabilizer of a point. Its order is that of the group over the size of the point's orbit. */
  *stabilizer(point: number): Steps<Group> {
    const orbit = new Orbit(point, this.generators, this.degree);
    const draw = (): Dense => {
      const element = identity(this.degree);
      for (const level of this.levels) level.toRoot(element, level.points[this.random(level.points.length)]);
      return orbit.toRoot(element, element[point]);
    };
    const stabilizer = new Group(this.degree, [draw(), draw()]);
    const order = this.order / BigInt(orbit.points.length);
    for (let misses = 0; stabilizer.order < order && misses < 200; yield) {
      const element = draw();
      if (stabilizer.sifts(element.slice())) misses++;
      else stabilizer.addGenerator(element);
    }
    return stabilizer;
  }

  /** Makes the chain exact. By Schreier's lemma it is, once every Schreier generator of every level sifts. */
  *complete(): Steps<void> {
    for (let depth = this.levels.length - 1; depth >= 0;) {
      const changed = yield* this.siftSchreierGenerators(depth);
      depth = changed < 0 ? depth - 1 : changed;
    }
  }

  /** Stops at the first that does not sift, and returns the deepest level that this changed, or else −1. */
  private *siftSchreierGenerators(depth: number): Steps<number> {
    const level = this.levels[depth];
    level.flatten(2);
    const element = new Int32Array(this.degree);
    for (const point of level.points) {
      const fromRoot = inverse(level.toRoot(identity(this.degree), point));
      for (const generator of level.generators) {
        element.set(fromRoot);
        const changed = this.absorb(append(element, generator), depth + 1, depth);
        if (changed >= 0) return changed;
      }
      yield;
    }
    return -1;
  }

  /** Makes the group larger by an element. */
  private addGenerator(element: Dense): void {
    this.generators.push(element);
    if (this.levels.length === 0) this.addLevel([element]);
    else this.levels[0].add(element);
    this.absorb(element.slice(), 1);
  }

  /**
   * Sifts an element of the group of level `first` − 1, and adds what is left to the levels from `first` on
   * whose roots above it fixes. Returns the deepest of those, or −1 if nothing was left.
   */
  private absorb(element: Dense, first: number, from = 0): number {
    const depth = this.sift(element, from);
    if (firstMoved(element) < 0) return -1;
    const rest = element.slice();
    for (const level of this.levels.slice(first, depth + 1)) level.add(rest);
    if (depth === this.levels.length) this.addLevel([rest]);
    return depth;
  }

  /** Divides an element by one coset representative a level. Returns the level at which it could not. */
  private sift(element: Dense, from: number): number {
    let depth = from;
    for (; depth < this.levels.length; depth++) {
      const level = this.levels[depth];
      if (!level.has(element[level.root])) break;
      level.toRoot(element, element[level.root]);
    }
    return depth;
  }

  private addLevel(generators: readonly Dense[]): Orbit {
    demandRoom(10 * this.levels.length + generators.length, this.degree);
    const root = this.preferred.find((point) => generators.some((g) => g[point] !== point));
    const level = new Orbit(root ?? firstMoved(generators[0]), [...generators], this.degree);
    this.levels.push(level);
    return level;
  }

  /** Product replacement. */
  private randomElements(generators: readonly Dense[]): () => Dense {
    const slots = (generators.length < 3 ? [...generators, ...generators] : generators).map((g) => g.slice());
    const total = identity(this.degree);
    return () => {
      for (let step = 0; step < slots.length; step++) {
        const i = this.random(slots.length);
        append(total, append(slots[i], slots[(i + 1 + this.random(slots.length - 1)) % slots.length]));
      }
      return total.slice();
    };
  }

  private random(bound: number): number {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % bound;
  }
}
