import { nested, type Task } from '@rigidify/core';
import { fromImages, type Permutation } from '@rigidify/group';
import { Judge } from '@rigidify/wasm';
import { Catalog, UNSURE } from './catalog.js';
import { FirstPath, type Climb, type Prober } from './first-path.js';
import type { Route } from './leaf-store.js';
import { Subgroup, type Dice, type Orbit } from './subgroup.js';
import type { Targets, Tree } from './tree.js';

/** How many vertices are tried for each level of the first path. */
const AUDITIONS = 4;
/** While a probe branches at a node, it goes on looking that node up, with this part of the work. */
const LOOKING = 1 / 4;
/** The catalog of a depth is deepened once branching there has cost this part of its price. */
const DOWN_PAYMENT = 1 / 8;

/**
 * Meets the first path halfway. Before a probe branches at a node, it looks that node up in a catalog of what lies
 * below the path. The catalog starts empty, and grows at whichever depth branching has proved dear.
 */
export class MeetingProber implements Prober {
  readonly path: FirstPath;
  private catalog!: Catalog;
  /** What was known at the start of each level's stabilizer. */
  private readonly known: Subgroup[];
  /** For each depth, the work of branching there since its catalog last grew. */
  private readonly branching: number[] = [];
  /** The work that went into the catalog, which is not that of branching. */
  private invested = 0;
  /** The vertices from the root to the node that is being probed. */
  private route: number[] = [];
  private current: { readonly generatorCount: number; readonly group: Subgroup } | undefined;

  /** `spare` is a tree with the same root, which it may move between two of its own pauses. */
  constructor(
    private readonly tree: Tree,
    private readonly spare: Tree,
    group: Subgroup,
    private readonly dice: Dice,
  ) {
    this.path = new FirstPath(tree);
    this.known = [group];
  }

  /** The first path follows `route` if there is one, and otherwise the smallest orbits. */
  *run(route?: Route): Task<Climb> {
    const { tree, path, known } = this;
    tree.undo(tree.rootMark);
    yield* path.follow(tree.targets(), (cell) => {
      const group = known[known.length - 1];
      const vertex = route?.[known.length - 1] ?? this.choose(group.orbitsOf(tree.membersOf(cell)));
      known.push(group.stabilizer(vertex));
      this.branching.push(0);
      return vertex;
    });
    this.catalog = new Catalog(path, this.spare, this.dice);
    yield* this.catalog.open();
    return yield* path.climb(this);
  }

  seeds(depth: number): readonly Permutation[] {
    return this.known[depth].elements.map(fromImages);
  }

  *probe(depth: number, child: number): Task<Permutation | undefined> {
    const above = this.catalog.targetsAt(depth);
    this.route = [...this.path.routeTo(depth), child];
    return yield* this.search(above && this.tree.after(above), () => this.groupSoFar().stabilizer(child));
  }

  /**
   * A smallest orbit leaves the largest stabilizer, which makes the catalog short and most nodes easy to refute.
   * Of a few such, the one that makes the most cells keeps the path short.
   */
  private choose(orbits: readonly Orbit[]): number {
    const { tree } = this;
    const least = orbits.reduce((size, orbit) => Math.min(size, orbit.size), Infinity);
    const smallest = orbits.filter(({ size }) => size === least).slice(0, AUDITIONS);
    const mark = tree.cellCount;
    let [best, most] = [smallest[0].vertex, 0];
    for (const { vertex } of smallest.length > 1 ? smallest : []) {
      tree.descend(vertex, Judge.DIGEST, 0);
      if (tree.cellCount > most) [best, most] = [vertex, tree.cellCount];
      tree.undo(mark);
    }
    return best;
  }

  /** Searches below the node at the end of `route`, whose trace is the path's. Its group is asked for only if needed. */
  private *search(targets: Targets | undefined, stabilizer: () => Subgroup): Task<Permutation | undefined> {
    const { tree, path, route, branching } = this;
    const depth = route.length;
    if (depth === path.levels.length) return tree.guess(tree.rootMark);
    const level = path.levels[depth];
    if (targets?.cell !== level.cell || !path.fits(level)) return undefined;
    const mark = tree.cellCount;
    const first = this.look(targets);
    if (first !== UNSURE) return first;
    const group = stabilizer();
    // If this node is an image of the path's, one true orbit of `orbitSize` children leads to success. A known
    // orbit that is larger cannot lie in it, and once fewer children than that are left, it is not there.
    const orbits = group.orbitsOf(tree.membersOf(level.cell)).filter(({ size }) => size <= level.orbitSize);
    let left = orbits.reduce((sum, { size }) => sum + size, 0);
    let credit = 0;
    for (const { vertex, size } of orbits) {
      if (left < level.orbitSize) break;
      if (branching[depth] > DOWN_PAYMENT * this.catalog.price(depth)) {
        yield* this.invest();
        credit = Math.max(credit, 1);
      }
      if (credit > 0) {
        credit += tree.work;
        const seen = this.look(targets);
        if (seen !== UNSURE) return seen;
        credit -= tree.work;
      }
      const before = tree.work - this.invested;
      if (path.enter(depth, vertex)) {
        route.push(vertex);
        const found = yield* nested(this.search(tree.after(targets), () => group.stabilizer(vertex)));
        if (found) return found;
        route.pop();
      }
      tree.undo(mark);
      const cost = tree.work - this.invested - before;
      branching[depth] += cost;
      credit += LOOKING * cost;
      left -= size;
      yield;
    }
    return undefined;
  }

  private look(targets: Targets): Permutation | undefined | typeof UNSURE {
    const mark = this.tree.cellCount;
    const seen = this.catalog.look(this.route.length, targets);
    this.tree.undo(mark);
    return seen;
  }

  /** Deepens the catalog for the node that is being probed, and comes back to that node. */
  private *invest(): Task<void> {
    const { tree, path, route } = this;
    const before = tree.work;
    this.goTo(path.routeTo(route.length));
    yield* this.catalog.deepen(route.length);
    this.goTo(route);
    this.branching[route.length] = 0;
    this.invested += tree.work - before;
  }

  private goTo(route: readonly number[]): void {
    this.tree.undo(this.tree.rootMark);
    route.forEach((vertex, depth) => this.path.enter(depth, vertex));
  }

  /** The generators so far all fix the vertices above the level that is being climbed. */
  private groupSoFar(): Subgroup {
    const { generators, leaf } = this.path;
    if (this.current?.generatorCount !== generators.length) {
      const group = Subgroup.generatedBy(generators, leaf.length, this.dice);
      this.current = { generatorCount: generators.length, group };
    }
    return this.current.group;
  }
}
