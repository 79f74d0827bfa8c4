import type { Task } from '@rigidify/core';
import type { Permutation } from '@rigidify/group';
import { Judge } from '@rigidify/wasm';
import { STOPPED, type Targets, type Tree } from './tree.js';

/** A node of the first path. "Orbit" means under the stabilizer of the vertices above it. */
export interface Level {
  readonly cell: number;
  readonly length: number;
  readonly vertex: number;
  /** The number of cells, the trace's position and the path's work before `vertex` was individualized. */
  readonly mark: number;
  readonly traceAt: number;
  readonly work: number;
  orbitSize: number;
  /** One vertex from each other orbit in the cell. */
  others: number[];
  /** The mean work that it took to refute one of those. */
  refuting: number;
  /** How many of the generators it takes to generate that stabilizer. */
  generatorCount: number;
}

/** The whole group of a node. Its order is the product of the levels' orbit sizes. */
export interface Climb {
  readonly levels: readonly Level[];
  readonly generators: Permutation[];
}

/** The two ways to search differ in these. */
export interface Prober {
  /** Automorphisms, known beforehand, that fix the vertices above a level. */
  seeds(depth: number): readonly Permutation[];
  /**
   * Called at a child of the level's node whose trace is the first path's. Returns an automorphism that fixes the
   * vertices above the level and joins the level's vertex to that child, or nothing only if there is none.
   */
  probe(depth: number, child: number): Task<Permutation | undefined>;
}

/** About how many edges are visited between two pauses, where steps are tiny. */
const WORK_PER_STEP = 1 << 14;

/**
 * One path from a node to a leaf, and the climb back up it. At each level, every child is either joined to the
 * path's own by an automorphism or refuted, so that level's orbit is exact, whatever was guessed on the way.
 */
export class FirstPath implements Climb {
  readonly levels: Level[] = [];
  readonly generators: Permutation[] = [];
  /** The vertices as the discrete partition at its end orders them. */
  leaf: Int32Array = new Int32Array(0);
  /** The work of following it. */
  work = 0;

  constructor(readonly tree: Tree) {}

  *follow(root: Targets | undefined, choose: (cell: number) => number): Task<void> {
    const { tree, levels } = this;
    let traceAt = 0;
    let aside = tree.work;
    for (let targets = root; targets; targets = tree.after(targets)) {
      const { cell } = targets;
      const choosing = tree.work;
      const vertex = choose(cell);
      aside += tree.work - choosing;
      const { cellCount: mark } = tree;
      const work = tree.work - aside;
      const length = tree.lengths[cell];
      levels.push({
        cell,
        length,
        vertex,
        mark,
        traceAt,
        work,
        orbitSize: 1,
        others: [],
        refuting: 0,
        generatorCount: 0,
      });
      traceAt = tree.descend(vertex, Judge.RECORD, traceAt);
      yield;
    }
    this.leaf = tree.elements.slice();
    tree.leaf.set(this.leaf);
    this.work = tree.work - aside;
  }

  /** Finds every level's orbit, from the leaf up. It leaves the tree at some node of the path. */
  *climb(prober: Prober): Task<Climb> {
    const { engine } = this.tree;
    engine.forgetOrbits();
    for (let depth = this.levels.length - 1; depth >= 0; depth--) {
      const level = this.levels[depth];
      for (const seed of prober.seeds(depth)) {
        if (engine.orbitSize(level.vertex) < level.length) this.addGenerator(seed);
      }
      if (engine.orbitSize(level.vertex) < level.length) {
        this.returnTo(depth);
        yield* this.findOrbit(depth, prober);
      }
      level.orbitSize = engine.orbitSize(level.vertex);
      level.generatorCount = this.generators.length;
    }
    return this;
  }

  /** How many leaves there are, if the tree is everywhere as it is along the path. */
  get leafCount(): number {
    return this.levels.reduce((product, { length }) => product * length, 1);
  }

  /** The vertices that lead to a node of the path. */
  routeTo(depth: number): number[] {
    return this.levels.slice(0, depth).map(({ vertex }) => vertex);
  }

  /** Brings the tree to a node of the path, from a deeper one or from the root. */
  returnTo(depth: number): void {
    const { tree, levels } = this;
    if (tree.cellCount >= levels[depth].mark) tree.undo(levels[depth].mark);
    else for (let above = 0; above < depth; above++) this.enter(above, levels[above].vertex);
  }

  /** Individualizes a vertex in place of a level's own, and says whether refinement goes the same way. */
  enter(depth: number, vertex: number): boolean {
    return this.tree.descend(vertex, Judge.MATCH, this.levels[depth].traceAt) !== STOPPED;
  }

  /** Whether a level's cell is there. Equal traces are only equal hashes, so it is checked. */
  fits({ cell, length }: Level): boolean {
    const { cellOf, elements, lengths } = this.tree;
    return cellOf[elements[cell]] === cell && lengths[cell] === length;
  }

  private addGenerator(generator: Permutation): void {
    if (this.tree.joinOrbits(generator)) this.generators.push(generator);
  }

  private *findOrbit(depth: number, prober: Prober): Task<void> {
    const { tree, leaf } = this;
    const { engine } = tree;
    const level = this.levels[depth];
    const end = level.cell + level.length;
    let own = engine.orbitOf(level.vertex);
    let refuted = new Set<number>();
    const before = tree.work;
    for (let at = level.cell, pause = tree.work + WORK_PER_STEP; at < end; at++) {
      const child = leaf[at];
      const orbit = engine.orbitOf(child);
      if (orbit === own || refuted.has(orbit)) continue;
      const found = this.enter(depth, child) ? yield* prober.probe(depth, child) : undefined;
      tree.undo(level.mark);
      if (found) {
        this.addGenerator(found);
        own = engine.orbitOf(level.vertex);
        refuted = new Set(Array.from(refuted, (other) => engine.orbitOf(other)));
        if (engine.orbitSize(own) === level.length) break;
      } else refuted.add(orbit);
      if (tree.work < pause) continue;
      pause = tree.work + WORK_PER_STEP;
      yield;
    }
    level.others = [...refuted];
    level.refuting = (tree.work - before) / Math.max(1, refuted.size);
  }
}
