import { compareArrays, invert, range, type Random } from '@rigidify/core';
import { toImages, type Permutation } from '@rigidify/group';

/** So many random elements generate a group, or nearly, unless it has a large elementary abelian quotient. */
const SAMPLE = 10;
/** If so many random elements of a stabilizer are the identity, it is taken to be trivial. */
const PATIENCE = 6;

export interface Orbit {
  readonly vertex: number;
  readonly size: number;
}

/** The orbits of the trivial group. */
export function eachAlone(vertices: Int32Array): Orbit[] {
  const orbits = new Array<Orbit>(vertices.length);
  for (let i = 0; i < vertices.length; i++) orbits[i] = { vertex: vertices[i], size: 1 };
  return orbits;
}

/** What the subgroups of one search share. */
export interface Dice {
  readonly random: Random;
  /** About how many entries of permutations they have visited. */
  work: number;
}

/**
 * A group of automorphisms, as a few of its elements. A stabilizer is drawn at random and may come out too small.
 * That costs time and never an answer: the search needs only that each element is an automorphism and fixes what
 * it is said to fix.
 */
export class Subgroup {
  private inverses: Int32Array[] | undefined;

  private constructor(
    readonly elements: readonly Int32Array[],
    private readonly dice: Dice,
  ) {}

  /** Random products stand in for the generators, which may be many, or give long words. */
  static generatedBy(generators: readonly Permutation[], degree: number, dice: Dice): Subgroup {
    if (generators.length === 0) return new Subgroup([], dice);
    const { random } = dice;
    const pool = Array.from({ length: SAMPLE }, () => range(degree));
    generators.forEach((generator, i) => {
      const images = toImages(generator, degree);
      pool.forEach((element, j) => {
        if (j === i % SAMPLE || (i >= SAMPLE && random.below(2) === 0)) multiply(element, images);
      });
    });
    // Replacing an element by its product with another keeps the group.
    for (let step = 0; step < 4 * SAMPLE; step++) {
      multiply(pool[step % SAMPLE], pool[(step + 1 + random.below(SAMPLE - 1)) % SAMPLE]);
    }
    dice.work += (5 * SAMPLE + 4 * generators.length) * degree;
    const elements: Int32Array[] = [];
    for (const element of pool) keepIfNew(elements, element);
    return new Subgroup(elements, dice);
  }

  /** The orbits of some vertices, each named by the first of them that it holds. */
  orbitsOf(vertices: Int32Array): Orbit[] {
    const { elements } = this;
    if (elements.length === 0) return eachAlone(vertices);
    const seen = new Uint8Array(elements[0].length);
    const orbits: Orbit[] = [];
    for (const vertex of vertices) {
      if (seen[vertex]) continue;
      seen[vertex] = 1;
      const queue = [vertex];
      for (let i = 0; i < queue.length; i++) {
        for (let j = 0; j < elements.length; j++) {
          const image = elements[j][queue[i]];
          if (!seen[image]) queue.push(image);
          seen[image] = 1;
        }
      }
      orbits.push({ vertex, size: queue.length });
    }
    this.dice.work += vertices.length * elements.length;
    return orbits;
  }

  /** By Schreier's lemma: a random element, followed by one that takes the vertex back. */
  stabilizer(vertex: number): Subgroup {
    const { elements, dice } = this;
    if (elements.every((element) => element[vertex] === vertex)) return this;
    const degree = elements[0].length;
    const homeward = this.treeTo(vertex);
    const wanderer = range(degree);
    const found: Int32Array[] = [];
    for (let tries = 0; tries < (found.length > 0 ? SAMPLE : PATIENCE); tries++) {
      for (const element of elements) if (dice.random.below(2) === 0) multiply(wanderer, element);
      const element = wanderer.slice();
      while (element[vertex] !== vertex) multiply(element, elements[homeward[element[vertex]] - 1]);
      keepIfNew(found, element);
      dice.work += (3 + elements.length / 2) * degree;
    }
    return new Subgroup(found, dice);
  }

  /** The orbit sizes down a base. Their product is at most the order. */
  sizesAlong(base: readonly number[]): number[] {
    if (base.length === 0 || this.elements.length === 0) return base.map(() => 1);
    const [{ size }] = this.orbitsOf(Int32Array.of(base[0]));
    return [size, ...this.stabilizer(base[0]).sizesAlong(base.slice(1))];
  }

  /** For each vertex in the orbit of `root`, one more than the index of an element that takes it nearer. */
  private treeTo(root: number): Int8Array {
    const inverses = (this.inverses ??= this.elements.map(invert));
    const homeward = new Int8Array(inverses[0].length);
    homeward[root] = -1;
    const queue = [root];
    for (let i = 0; i < queue.length; i++) {
      for (let j = 0; j < inverses.length; j++) {
        const source = inverses[j][queue[i]];
        if (homeward[source] !== 0) continue;
        homeward[source] = j + 1;
        queue.push(source);
      }
    }
    return homeward;
  }
}

/** Follows a permutation by another, in place. */
function multiply(images: Int32Array, next: Int32Array): void {
  for (let i = 0; i < images.length; i++) images[i] = next[images[i]];
}

function keepIfNew(elements: Int32Array[], element: Int32Array): void {
  let moved = 0;
  while (moved < element.length && element[moved] === moved) moved++;
  if (moved < element.length && elements.every((other) => compareArrays(other, element) !== 0)) {
    elements.push(element);
  }
}
