import type { Steps } from './format.js';
import { append, demandRoom, firstMoved, identity, Orbit, sift, type Dense } from './orbit.js';

/**
 * A permutation group with a stabilizer chain. The generators of each level fix the roots above it, and lie in
 * the group that the level above generates. So `order` is never too large, and whatever sifts is an element,
 * however the random choices fell. Bad luck can only leave the chain short.
 */
export class Group {
  readonly levels: Orbit[] = [];
  private state = 1;

  constructor(
    readonly degree: number,
    readonly generators: Dense[],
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
    sift(this.levels, element);
    return firstMoved(element) < 0;
  }

  /** Sifts the generators and random elements, until the order is reached or many in a row bring nothing. */
  *grow(order?: bigint, patience = 40): Steps<void> {
    if (this.levels.length === 0) return;
    const draw = this.randomElements(this.generators);
    for (
      let i = 0, misses = 0;
      misses < patience && (order === undefined || this.order < order);
      i++, yield
    ) {
      const given = i < this.generators.length;
      misses = this.absorb(given ? this.generators[i].slice() : draw()) || given ? 0 : misses + 1;
    }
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
    // Few generators make later work quick, so the chain gets its chance before each further one.
    for (let misses = 0; misses < 200;) {
      yield* stabilizer.grow(order, 3);
      if (stabilizer.order >= order) break;
      const element = draw();
      if (stabilizer.sifts(element.slice())) misses++;
      else stabilizer.addGenerator(element);
    }
    return stabilizer;
  }

  /** Makes the group larger by an element. */
  private addGenerator(element: Dense): void {
    this.generators.push(element);
    if (this.levels.length === 0) this.addLevel([element]);
    else this.levels[0].add(element);
  }

  /** Sifts an element of the group, and adds what is left to the levels that it reached. Says whether anything was. */
  private absorb(element: Dense): boolean {
    const depth = sift(this.levels, element);
    if (firstMoved(element) < 0) return false;
    for (const level of this.levels.slice(1, depth + 1)) level.add(element);
    if (depth === this.levels.length) this.addLevel([element]);
    return true;
  }

  private addLevel(generators: readonly Dense[]): Orbit {
    demandRoom(10 * this.levels.length + generators.length, this.degree);

    const level = new Orbit(firstMoved(generators[0]), [...generators], this.degree);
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
