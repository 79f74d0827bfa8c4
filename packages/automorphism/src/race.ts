import { Random, TaskRunner, type Task } from '@rigidify/core';
import type { Graph } from '@rigidify/graph';
import type { Permutation } from '@rigidify/group';
import type { Climb, FirstPath } from './first-path.js';
import type { Route } from './leaf-store.js';
import { MeetingProber } from './meeting-prober.js';
import { Subgroup, type Dice } from './subgroup.js';
import { MOST_PROFILING, Tree, type Profiling } from './tree.js';
import { chooseProfiling, Walker } from './walker.js';

/** About how many edges a search with a whole share visits in its turn. */
const TURN = 1 << 15;
/** After this many automorphisms in a row that add nothing, the walks have probably found the group. */
const FRUITLESS = 3;
/** Two of so many walks are likely to meet among a million classes of leaves. */
const EARLY_WALKS = 1000;
/** A profile of pairs may take this many steps for each edge that a path to a leaf visits. */
const PROFILING_STEPS = 4;
/** A meeting search starts anew from a group this many times as large, or a path with this many times fewer leaves. */
const LARGER = 3;
const NARROWER = 32;

/**
 * In a shallow tree, small splitters go first, and refute sooner. In a deep one the order of the cells decides which
 * is the target, and on multipedes that order can make the tree hundreds of times as large.
 */
const SHALLOW = 3;
const LOOKAHEAD = 12;

/** A search that is under way, and the work that it is owed. */
interface Runner {
  readonly path: FirstPath;
  readonly task: TaskRunner<Climb>;
  credit: number;
}

/**
 * No one search is the best on all graphs, so several take turns, and the first to finish has the answer: the plain
 * search, a meeting search down the smallest orbits, and one down the narrowest path seen, if that is much narrower.
 * Random walks take turns with them, and supply those orbits and that path.
 *
 * Turns go by work and not by time, so the outcome is the same on every run.
 */
export class Race {
  private readonly dice: Dice = { random: new Random(), work: 0 };
  private readonly trees: Tree[] = [];
  private profiling: Profiling | undefined;
  private readonly plain: Runner;
  private readonly meetings: Runner[] = [];
  private fruitless = 0;
  /** The order of the known group, or a little less. */
  private order = 1;

  constructor(
    /** The graph, colored by the cells of the node whose group is sought. */
    private readonly node: Graph,
    path: FirstPath,
    task: TaskRunner<Climb>,
    /** Automorphisms that no runner has among its generators. */
    private readonly found: Permutation[],
  ) {
    this.plain = { path, task, credit: 0 };
  }

  *run(): Task<Climb> {
    try {
      const tree = this.treeAt(0);
      const allowance = Math.min(MOST_PROFILING, PROFILING_STEPS * this.plain.path.work);
      tree.profile((this.profiling = yield* chooseProfiling(tree, allowance, this.dice.random)));
      return yield* this.takeTurns(new Walker(tree, this.dice.random));
    } finally {
      for (const tree of this.trees) tree.release();
    }
  }

  private *takeTurns(walker: Walker): Task<Climb> {
    const { plain, meetings } = this;
    this.start(0, this.knownGroup());
    let startedFrom = this.order;
    // A deep tree is the plain search's ground.
    const plainShare = Math.min(2, (plain.path.levels.length / 12) ** 2);
    for (let walkCredit = 0; ;) {
      for (const runner of [...meetings, plain]) {
        for (runner.credit += TURN * (runner === plain ? plainShare : 1); runner.credit > 0; yield) {
          runner.credit += this.spent;
          runner.task.step();
          if (runner.task.done) return runner.task.result;
          runner.credit -= this.spent + 1;
        }
      }
      for (walkCredit += TURN * this.walkShare(walker); walkCredit > 0; yield) {
        walkCredit += this.spent;
        const automorphism = walker.walk();
        const group = automorphism && this.learn(automorphism);
        if (group && this.order >= LARGER * startedFrom) {
          for (const { path } of meetings.splice(0)) this.keep(path);
          this.start(0, group);
          startedFrom = this.order;
        }
        const { route, leafCount } = walker.narrowest;
        if (meetings.every(({ path }) => path.leaf.length > 0 && NARROWER * leafCount < path.leafCount)) {
          for (const { path } of meetings.splice(1)) this.keep(path);
          this.start(1, this.knownGroup(), route);
        }
        walkCredit -= this.spent;
      }
    }
  }

  private get spent(): number {
    let work = this.plain.path.tree.work + this.dice.work;
    for (const tree of this.trees) work += tree.work;
    return work;
  }

  /** Tree 0 is for the walks, and the others for the meeting searches. */
  private treeAt(index: number): Tree {
    const tree = (this.trees[index] ??= new Tree(this.node));
    tree.profile(this.profiling);
    if (this.plain.path.levels.length <= SHALLOW) tree.engine.lookAhead(LOOKAHEAD);
    return tree;
  }

  private start(index: number, group: Subgroup, route?: Route): void {
    const prober = new MeetingProber(this.treeAt(index + 1), this.trees[0], group, this.dice);
    this.meetings[index] = { path: prober.path, task: new TaskRunner(prober.run(route)), credit: 0 };
  }

  private keep({ generators }: FirstPath): void {
    for (const generator of generators) this.found.push(generator);
  }

  /** Walks get most of the work at first, and much while they have cost little beside a likely meeting search. */
  private walkShare({ walks, narrowest }: Walker): number {
    if (this.fruitless >= FRUITLESS) return 1 / 16;
    if (32 * walks > Math.sqrt(narrowest.leafCount / this.order)) return 1 / 16;
    return walks < EARLY_WALKS ? 4 : 1;
  }

  private learn(automorphism: Permutation): Subgroup | undefined {
    // Where nearly every walk finds one, they are looked at only now and then.
    if (this.fruitless >= FRUITLESS && this.dice.random.below(this.fruitless++) > 0) return undefined;
    const before = this.order;
    this.found.push(automorphism);
    const group = this.knownGroup();
    this.fruitless = this.order > before ? 0 : this.fruitless + 1;
    return group;
  }

  private knownGroup(): Subgroup {
    const { leaf, levels } = this.plain.path;
    const generators = [this.plain, ...this.meetings]
      .flatMap(({ path }) => path.generators)
      .concat(this.found);
    const group = Subgroup.generatedBy(generators, leaf.length, this.dice);
    const sizes = group.sizesAlong(levels.map(({ vertex }) => vertex));
    this.order = Math.max(
      this.order,
      sizes.reduce((product, size) => product * size),
    );
    return group;
  }
}
