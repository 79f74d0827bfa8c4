import { Random, range, type Task } from '@rigidify/core';
import { orbitLengths, placesOf, restrictTo, type Dense } from './dense.js';
import { applyWord, evaluateWord, SchreierForest, type Word } from './forest.js';
import { Giant, hasGiantOrder, isEvenDense, provesGiant } from './giant.js';
import { smallestOrbit } from './roots.js';
import { SchreierSims } from './schreier-sims.js';
import type { SchreierTree } from './schreier-tree.js';

/** What shows the order of a subgroup. */
interface Evidence {
  readonly base: number[];
  readonly orbitSizes: number[];
  /** Its chain on the core of the group that it came from, unless it is a symmetric or alternating group there. */
  readonly levels?: readonly SchreierTree[];
}

export interface Stabilizer extends Evidence {
  readonly generators: Dense[];
  readonly order: bigint;
}

/**
 * Words that generate the stabilizer of an orbit's root, whose order is known. Random ones are taken until they are
 * seen to give that order on the core: points on which the group is faithful, and on which it has these steps.
 */
export function* stabilizerWords(
  forest: SchreierForest,
  orbit: number,
  order: bigint,
  coreSteps: readonly Dense[],
  random: Random,
  words = [0, 1, 2].map(() => forest.randomLoop(orbit, random)),
): Task<Evidence & { readonly words: Word[]; readonly onCore: Dense[] }> {
  const degree = coreSteps[0].length;
  const onCore = words.map((word) => evaluateWord(word, coreSteps));
  const moved = range(degree).filter((point) => onCore.some((element) => element[point] !== point));
  if (hasGiantOrder(moved.length, order)) {
    const giant = new Giant(moved.length, new Giant(moved.length, true).order === order);
    const places = placesOf(moved, degree);
    const small = onCore.map((element) => restrictTo(element, moved, places));
    if ((giant.alternating || !small.every(isEvenDense)) && (yield* provesGiant(moved.length, small))) {
      return { words, onCore, base: giant.base.map((place) => moved[place]), orbitSizes: giant.orbitSizes };
    }
  }
  const builder = new SchreierSims(degree, onCore, smallestOrbit, true);
  yield* builder.draft();
  for (yield* builder.siftRandom(order, 2); builder.order < order; yield) {
    const word = forest.randomLoop(orbit, random);
    const element = evaluateWord(word, coreSteps);
    if (builder.extend(element)) {
      words.push(word);
      onCore.push(element);
    }
    yield* builder.siftRandom(order, 1);
  }
  const { levels } = builder;
  return {
    words,
    onCore,
    levels,
    base: levels.map(({ root }) => root),
    orbitSizes: levels.map((level) => level.orbit.length),
  };
}

/**
 * A group whose order and a base are known, and that has no chain on all its points. It is faithful on its core,
 * the orbits that hold the base, which are often a small part. So orders are worked out on the core alone, and only
 * the few generators of a stabilizer are multiplied out.
 */
export class KnownOrder {
  readonly forest: SchreierForest;
  readonly coreOrbits: readonly number[];
  /** Ascending. */
  readonly core: Int32Array;
  private readonly random = new Random();
  private stepsOnCore: readonly Dense[] | undefined;
  /** Three random elements, with which the generators of every stabilizer start. */
  private openings: { readonly word: Word; readonly element: Dense }[] | undefined;

  /** `first` is made the root of its orbit. */
  constructor(
    readonly degree: number,
    readonly generators: readonly Dense[],
    readonly order: bigint,
    base: readonly number[],
    first?: number,
  ) {
    const forest = (this.forest = new SchreierForest(degree, generators, this.random, first));
    this.coreOrbits = [...new Set(base.map((point) => forest.orbitOf[point]))];
    this.core = new Int32Array(this.coreOrbits.reduce((sum, orbit) => sum + forest.sizeOf(orbit), 0));
    let filled = 0;
    for (const orbit of this.coreOrbits) {
      this.core.set(forest.sequence.subarray(forest.starts[orbit], forest.starts[orbit + 1]), filled);
      filled += forest.sizeOf(orbit);
    }
    this.core.sort();
  }

  private get coreSteps(): readonly Dense[] {
    const { core, degree, forest } = this;
    if (this.stepsOnCore || core.length === degree) return this.stepsOnCore ?? forest.steps;
    const places = placesOf(core, degree);
    return (this.stepsOnCore = forest.steps.map((step) => restrictTo(step, core, places)));
  }

  /** The stabilizer of an orbit's root. */
  *stabilizer(orbit: number): Task<Stabilizer> {
    const { forest, random, core } = this;
    const order = this.order / BigInt(forest.sizeOf(orbit));
    if (order <= 1n) return { generators: [], order, base: [], orbitSizes: [] };
    const openings = (this.openings ??= [0, 1, 2].map((i) => {
      const word = forest.randomWord(
        random,
        i + Math.ceil(Math.log2(this.degree) / 2) + (forest.steps.length >> 1),
      );
      return { word, element: forest.evaluate(word) };
    }));
    const closings = openings.map(({ element }) => forest.toRoot(element[forest.rootOf(orbit)]));
    const first = openings.map(({ word }, i) => word.concat(closings[i]));
    const { words, onCore, base, orbitSizes, levels } = yield* stabilizerWords(
      forest,
      orbit,
      order,
      this.coreSteps,
      random,
      first,
    );
    const evaluate = (word: Word, i: number): Dense =>
      i < openings.length
        ? applyWord(openings[i].element.slice(), closings[i], forest.steps)
        : forest.evaluate(word);
    const generators = core.length === this.degree ? onCore : words.map(evaluate);
    return { generators, order, base: base.map((place) => core[place]), orbitSizes, levels };
  }

  /** The orbits of the core that seem to fall apart when an orbit's root is fixed. It is a guess from a sample. */
  brokenBy(orbit: number): number[] {
    const { forest, core, coreSteps, random } = this;
    const samples = [0, 1, 2, 3, 4].map(() => evaluateWord(forest.randomLoop(orbit, random), coreSteps));
    const lengths = orbitLengths(core.length, samples);
    const broken = new Set<number>();
    core.forEach((point, place) => {
      if (lengths[place] < forest.sizeOf(forest.orbitOf[point])) broken.add(forest.orbitOf[point]);
    });
    return [...broken];
  }
}
