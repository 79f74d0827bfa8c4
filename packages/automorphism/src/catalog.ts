import { nested, type Task } from '@rigidify/core';
import type { Permutation } from '@rigidify/group';
import { Judge } from '@rigidify/wasm';
import type { FirstPath } from './first-path.js';
import { LeafStore, MOST_LEAVES } from './leaf-store.js';
import { Subgroup, type Dice } from './subgroup.js';
import { STOPPED, type Targets, type Tree } from './tree.js';

/** What a look says that neither finds an automorphism nor rules one out. */
export const UNSURE = 'unsure';

/** A level is first listed only for this many times the work in which its children part from the path's. */
const GLIMPSE = 3;

/** A node, as a walk or a listing starts from it. */
interface Station {
  readonly targets: Targets | undefined;
  readonly digest: number;
}

/**
 * What lies below the nodes of the first path. For the node at each depth it has, down to that node's reach, the
 * digest of every descendant, and every leaf up to known automorphisms.
 *
 * An automorphism takes all that is below a node to what is below its image. So one walk down from another node
 * that leaves the catalog proves that it is no image, and one that ends in a leaf settles the matter either way.
 * That takes the place of a search through all its descendants: two sizes add where they would multiply.
 */
export class Catalog {
  private readonly tree: Tree;
  private readonly leaves: LeafStore;
  private readonly stations: Station[] = [];
  /** For each depth, the depth that its catalog reaches. A half more stands for the first steps of the next level. */
  private readonly reach: number[];
  /** For each level, how many steps that is. */
  private readonly steps: (number | undefined)[] = [];
  /** For each depth, the least that deepening is known to cost, from an attempt that was given up. */
  private readonly floors: number[];
  private deadline = 0;

  constructor(
    private readonly path: FirstPath,
    spare: Tree,
    private readonly dice: Dice,
  ) {
    this.tree = path.tree;
    this.leaves = new LeafStore(spare);
    this.reach = path.levels.map((_, depth) => depth);
    this.floors = path.levels.map(() => 0);
  }

  /** Lists the path itself, and leaves the tree at its leaf. */
  *open(): Task<void> {
    const { tree, path, stations } = this;
    tree.undo(tree.rootMark);
    tree.engine.forgetDigests();
    let station: Station = { targets: tree.targets(), digest: 0 };
    for (const { vertex } of path.levels) {
      stations.push(station);
      station = this.below(station, vertex);
      yield;
    }
    this.leaves.meet(tree, station.digest, path.routeTo(path.levels.length));
  }

  targetsAt(depth: number): Targets | undefined {
    return this.stations[depth].targets;
  }

  /**
   * Walks down at random from a node whose trace is that of the path's node at its depth. Returns an automorphism
   * between its leaf and one below the path, or nothing if the node is no image of the path's.
   */
  look(from: number, start: Targets | undefined): Permutation | undefined | typeof UNSURE {
    const { tree } = this;
    let { digest } = this.stations[from];
    for (let depth = from, targets = start; targets; targets = tree.after(targets), depth++) {
      const left = this.reach[from] - depth;
      if (left === 0) return UNSURE;
      const vertex = tree.elements[targets.cell + this.dice.random.below(tree.lengths[targets.cell])];
      if (left < 1)
        return tree.engine.peek(vertex, Judge.RECALL, digest, this.steps[depth] ?? 0) ? UNSURE : undefined;
      digest = tree.descend(vertex, Judge.RECALL, digest);
      if (digest === STOPPED) return undefined;
    }
    return this.leaves.meet(tree, digest);
  }

  /** The work of reaching further, if the tree is everywhere as it is along the path. */
  price(depth: number): number {
    const { levels } = this.path;
    const last = Math.floor(this.reach[depth]);
    if (last === levels.length || this.leaves.size >= MOST_LEAVES) return Infinity;
    let nodes = 1;
    for (let i = depth; i <= last; i++) nodes *= levels[i].length / levels[i].orbitSize;
    const each = this.nextReach(depth) % 1 === 0 ? this.costOf(last) : GLIMPSE * levels[last].refuting;
    return Math.max(this.floors[depth], nodes * each);
  }

  private costOf(depth: number): number {
    const { levels, work } = this.path;
    return (levels.at(depth + 1)?.work ?? work) - levels[depth].work;
  }

  private nextReach(depth: number): number {
    const reach = this.reach[depth];
    if (reach % 1 !== 0) return reach + 0.5;
    const { refuting, others } = this.path.levels[reach];
    return reach + (others.length > 0 && GLIMPSE * refuting < this.costOf(reach) / 2 ? 0.5 : 1);
  }

  /**
   * Reaches further below a node whose orbits are known, unless that costs far more than its price. The tree must
   * stand at that node of the path, and is left somewhere below it.
   */
  *deepen(depth: number): Task<void> {
    const { tree, path, reach } = this;
    const allowance = 4 * this.price(depth);
    const last = this.nextReach(depth);
    // The path's own child is the next station, whose catalog is part of this one.
    let deepest = depth;
    for (; deepest + 1 < last && reach[deepest + 1] < last; deepest++) {
      path.enter(deepest, path.levels[deepest].vertex);
    }
    if (last % 1 !== 0) this.steps[last - 0.5] ??= this.stepsAt(deepest, last - 0.5);
    this.deadline = tree.work + allowance;
    for (let at = deepest; at >= depth; at--) {
      const { mark, others, generatorCount } = path.levels[at];
      tree.undo(mark);
      const group = Subgroup.generatedBy(
        path.generators.slice(0, generatorCount),
        path.leaf.length,
        this.dice,
      );
      if (!(yield* this.list(this.stations[at], others, group, path.routeTo(at), last))) {
        this.floors[depth] = 8 * allowance;
        return;
      }
      reach[at] = last;
      this.floors[at] = 0;
    }
  }

  /** From the path's node at depth `from`, goes down to measure a glimpse of a level. */
  private stepsAt(from: number, depth: number): number {
    const { tree, path } = this;
    for (let at = from; at < depth; at++) path.enter(at, path.levels[at].vertex);
    return tree.engine.stepsFor(path.levels[depth].vertex, GLIMPSE * path.levels[depth].refuting);
  }

  /** Lists some children of a node, and all below them to depth `last`. Says whether it got through them. */
  private *list(
    from: Station,
    children: readonly number[],
    group: Subgroup,
    route: number[],
    last: number,
  ): Task<boolean> {
    const { tree, leaves } = this;
    const mark = tree.cellCount;
    for (const child of children) {
      if (tree.work > this.deadline || leaves.size >= MOST_LEAVES) return false;
      if (last - route.length < 1) {
        tree.engine.peek(child, Judge.REMEMBER, from.digest, this.steps[route.length] ?? 0);
        tree.undo(mark);
        yield;
        continue;
      }
      route.push(child);
      const station = this.below(from, child);
      if (!station.targets) leaves.meet(tree, station.digest, route);
      else if (route.length < last) {
        const stabilizer = group.stabilizer(child);
        const next = stabilizer.orbitsOf(tree.membersOf(station.targets.cell)).map(({ vertex }) => vertex);
        if (!(yield* nested(this.list(station, next, stabilizer, route, last)))) return false;
      }
      route.pop();
      tree.undo(mark);
      yield;
    }
    return true;
  }

  private below(from: Station, child: number): Station {
    const digest = this.tree.descend(child, Judge.REMEMBER, from.digest);
    return { digest, targets: from.targets && this.tree.after(from.targets) };
  }
}
