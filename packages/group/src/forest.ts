import { range, type Random } from '@rigidify/core';
import { orbitTrees } from '@rigidify/wasm';
import { inverse, multiplyAll, type Dense } from './dense.js';

/** A product of steps, by their indices. A step's inverse has the index beside its own. */
export type Word = number[];

export function invertWord(word: Word): Word {
  return word.map((step) => step ^ 1).reverse();
}

/** Multiplies `target` by a word. The steps may be those of a forest, or their images in any other action. */
export function applyWord(target: Dense, word: Word, steps: readonly Dense[]): Dense {
  return multiplyAll(
    target,
    word.map((step) => steps[step]),
  );
}

export function evaluateWord(word: Word, steps: readonly Dense[]): Dense {
  return word.length === 0 ? range(steps[0].length) : applyWord(steps[word[0]].slice(), word.slice(1), steps);
}

/** All orbits of a group, each as a shallow Schreier tree whose root is its least point, or else `first`. */
export class SchreierForest {
  /** The generators and some of their products, each followed by its inverse. */
  readonly steps: Dense[] = [];
  /** These are as `OrbitTrees` describes them. */
  readonly sequence: Int32Array;
  readonly starts: Int32Array;
  readonly orbitOf: Int32Array;
  private edges: Int32Array;
  /** The steps after the generators, as words in those before them. */
  private readonly shortcuts: Word[] = [];

  constructor(
    private readonly degree: number,
    generators: readonly Dense[],
    random: Random,
    first = 0,
  ) {
    const { steps, shortcuts } = this;
    for (const generator of generators) steps.push(generator, inverse(generator));
    let trees = orbitTrees(degree, steps, first);
    // The way to the deepest point, and a random element, as further steps soon give a logarithmic depth.
    for (
      this.edges = trees.edges;
      trees.depth > 4 + Math.log2(degree) && shortcuts.length < 24;
      this.edges = trees.edges
    ) {
      for (const word of [this.toRoot(trees.deepest), this.randomWord(random, 2 * steps.length + 4)]) {
        shortcuts.push(word);
        const shortcut = this.evaluate(word);
        steps.push(shortcut, inverse(shortcut));
      }
      trees = orbitTrees(degree, steps, first);
    }
    ({ sequence: this.sequence, starts: this.starts, orbitOf: this.orbitOf } = trees);
  }

  /** The steps in another action, given the generators in that one. */
  stepsFor(generators: readonly Dense[]): Dense[] {
    const steps = generators.flatMap((generator) => [generator, inverse(generator)]);
    for (const word of this.shortcuts) {
      const shortcut = evaluateWord(word, steps);
      steps.push(shortcut, inverse(shortcut));
    }
    return steps;
  }

  get orbitCount(): number {
    return this.starts.length - 1;
  }

  sizeOf(orbit: number): number {
    return this.starts[orbit + 1] - this.starts[orbit];
  }

  rootOf(orbit: number): number {
    return this.sequence[this.starts[orbit]];
  }

  /** Appends to a word the way from a point to its root. */
  toRoot(point: number, word: Word = []): Word {
    const { edges, steps } = this;
    for (let at = point; edges[at] >= 0; at = steps[edges[at] ^ 1][at]) word.push(edges[at] ^ 1);
    return word;
  }

  /** A random word in which no step undoes the one before. */
  randomWord(random: Random, length: number): Word {
    const word: Word = [];
    while (word.length < length) {
      const step = random.below(this.steps.length);
      word.push((step ^ 1) === word.at(-1) ? step ^ 1 : step);
    }
    return word;
  }

  /** A random word that fixes an orbit's root. By Schreier's lemma, enough of them generate its stabilizer. */
  randomLoop(orbit: number, random: Random): Word {
    const { steps } = this;
    const start = this.sequence[this.starts[orbit] + random.below(this.sizeOf(orbit))];
    const middle = this.randomWord(random, 1 + random.below(3) + (steps.length >> 2));
    const end = middle.reduce((point, step) => steps[step][point], start);
    return this.toRoot(end, [...invertWord(this.toRoot(start)), ...middle]);
  }

  evaluate(word: Word): Dense {
    return evaluateWord(word, this.steps);
  }

  /** Each orbit ascending, in the order in which they were found. */
  toArrays(): number[][] {
    const orbits = Array.from(
      { length: this.orbitCount },
      (_, orbit) => new Array<number>(this.sizeOf(orbit)),
    );
    const filled = new Int32Array(orbits.length);
    const { orbitOf } = this;
    for (let point = 0; point < orbitOf.length; point++)
      orbits[orbitOf[point]][filled[orbitOf[point]]++] = point;
    return orbits;
  }
}
