import { Random, range, type Task } from '@rigidify/core';
import { orbitTrees } from '@rigidify/wasm';
import { conjugate, inverse, multiply, placesOf, restrictTo, type Dense } from './dense.js';
import { applyWord, evaluateWord, SchreierForest } from './forest.js';
import { stabilizerWords } from './known-order.js';
import { orderOf, SchreierTree, sifts, toMove } from './schreier-tree.js';

/**
 * Shows that a group E has index at most m in ⟨E, z⟩, where m is the number of blocks: the images of the orbit of
 * E's first root. Each block x gets an element t(x) that takes it to the first block. The cosets E·t(x)⁻¹ are all
 * that there are, if E and z permute them as they permute the blocks.
 *
 * The t(x) of an orbit of E all lead through its root. So E does that, if the stabilizer of each such root does.
 * Let K be the stabilizer in E of `start`, the block that z takes to the first. Once z⁻¹Kz is seen to lie in E, z
 * acts rightly on a whole orbit of K if it does on one block of it.
 */
export class Cosets {
  private readonly random = new Random();
  /** The orbits of E on the blocks, and its steps on the points. */
  private readonly forest: SchreierForest;
  private readonly steps: Dense[];
  private readonly start: number;
  private stabilizer: Dense[] = [];
  private coreSteps: Dense[] | undefined;

  /** `chain` is a complete one of E, and `level` has a way from every point of a block to its root. */
  private constructor(
    private readonly chain: readonly SchreierTree[],
    private readonly level: SchreierTree,
    private readonly generators: readonly Dense[],
    private readonly z: Dense,
    private readonly blockOf: Int32Array,
    /** A point of each block. */
    private readonly members: Int32Array,
    point: number,
  ) {
    this.start = blockOf[point];
    const onBlocks = generators.map((generator) => this.onBlocks(generator));
    this.forest = new SchreierForest(members.length, onBlocks, this.random, this.start);
    this.steps = this.forest.stepsFor(generators);
  }

  /** `z` takes `point` to the root. Nothing if the images overlap, which they would not if the level were complete. */
  static of(
    chain: readonly SchreierTree[],
    level: SchreierTree,
    generators: readonly Dense[],
    z: Dense,
    point: number,
  ): Cosets | undefined {
    const size = chain[0].orbit.length;
    const points = [...chain[0].orbit];
    const blockOf = new Int32Array(z.length).fill(-1);
    for (const member of points) blockOf[member] = 0;
    const all = [...generators, z];
    for (let from = 0; from < points.length; from += size) {
      for (const generator of all) {
        const target = blockOf[generator[points[from]]];
        const block = points.length / size;
        for (let at = from; at < from + size; at++) {
          const image = generator[points[at]];
          if (blockOf[image] !== target) return undefined;
          if (target >= 0) continue;
          blockOf[image] = block;
          points.push(image);
        }
      }
    }
    const members = range(points.length / size).map((block) => points[block * size]);
    return new Cosets(chain, level, generators, z, blockOf, members, point);
  }

  /** A block of each orbit of K. */
  *chooseTests(): Task<number[]> {
    const { members, forest } = this;
    this.stabilizer = yield* this.stabilizerOf(forest.orbitOf[this.start]);
    const { sequence, starts } = orbitTrees(
      members.length,
      this.stabilizer.map((element) => this.onBlocks(element)),
    );
    return Array.from(starts.subarray(0, -1), (start) => sequence[start]);
  }

  *pass(tests: readonly number[]): Task<boolean> {
    const { forest, chain, z, blockOf, members } = this;
    for (let orbit = 0; orbit < forest.orbitCount; orbit++) {
      const root = forest.rootOf(orbit);
      // The first block has t = 1.
      if (root === 0) continue;
      const back = this.toFirst(range(z.length), root);
      for (const element of root === this.start ? this.stabilizer : yield* this.stabilizerOf(orbit)) {
        if (!sifts(chain, conjugate(element, back))) return false;
        yield;
      }
    }
    for (const block of tests) {
      const there = multiply(inverse(this.toFirst(range(z.length), block)), z);
      if (!sifts(chain, this.toFirst(there, blockOf[z[members[block]]]))) return false;
      yield;
    }
    return true;
  }

  /** Multiplies an element by t(block). That of `start` is z. */
  private toFirst(element: Dense, block: number): Dense {
    const { forest } = this;
    const root = forest.rootOf(forest.orbitOf[block]);
    applyWord(element, forest.toRoot(block), this.steps);
    return root === this.start ? multiply(element, this.z) : this.level.unwind(element, this.members[root]);
  }

  private onBlocks(element: Dense): Dense {
    return restrictTo(element, this.members, this.blockOf);
  }

  /** Generators of the stabilizer in E of an orbit's root. */
  private *stabilizerOf(orbit: number): Task<Dense[]> {
    const { chain, forest, generators, steps, random, z } = this;
    if (forest.sizeOf(orbit) === 1) return [...generators];
    const order = orderOf(chain) / BigInt(forest.sizeOf(orbit));
    if (chain.length > 1 && this.blockOf[chain[1].root] === forest.rootOf(orbit))
      return yield* this.fromChain(orbit, order);
    if (!this.coreSteps) {
      // E is faithful on the orbits that hold its base.
      const { orbitOf } = orbitTrees(z.length, generators);
      const held = new Set(chain.map(({ root }) => orbitOf[root]));
      const core = range(z.length).filter((point) => held.has(orbitOf[point]));
      const places = placesOf(core, z.length);
      this.coreSteps = steps.map((step) => restrictTo(step, core, places));
    }
    const { words } = yield* stabilizerWords(forest, orbit, order, this.coreSteps, random);
    return words.map((word) => evaluateWord(word, steps));
  }

  /** The stabilizer of the block with the second root holds that of both roots, so two levels are all that it lacks. */
  private *fromChain(orbit: number, order: bigint): Task<Dense[]> {
    const [first, second, ...below] = this.chain;
    const [top, next] = [first, second].map(
      ({ root }) => new SchreierTree(root, this.z.length, below.at(0)?.generators),
    );
    for (; orderOf([top, next, ...below]) < order; yield) {
      const element = evaluateWord(this.forest.randomLoop(orbit, this.random), this.steps);
      if (!top.has(element[top.root])) top.add(toMove(element));
      else if (!next.has(top.unwind(element, element[top.root])[next.root])) {
        const move = toMove(element);
        for (const tree of [top, next]) tree.add(move);
      }
    }
    return top.generators.map(({ forward }) => forward);
  }
}
