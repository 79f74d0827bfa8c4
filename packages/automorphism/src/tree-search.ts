import { DisjointSets, Random, type Task } from '@rigidify/core';
import { sampleStabilizers, type Permutation } from '@rigidify/group';
import type { Partition } from '@rigidify/refine';
import { AutomorphismGuesser } from './guess.js';
import { oddOneOut } from './odd-one-out.js';
import type { Targets, TargetSelector } from './targets.js';
import { FirstTrace } from './trace.js';

/** A node of the first path. "Orbit" means under the stabilizer of the vertices above it. */
export interface Level {
  readonly cell: number;
  readonly length: number;
  readonly vertex: number;
  /** The partition's mark and the trace's position before `vertex` was individualized. */
  readonly mark: number;
  readonly traceAt: number;
  orbitSize: number;
  /** One vertex from each other orbit in the cell. */
  others: number[];
}

export interface FirstPath {
  readonly levels: readonly Level[];
  /** The vertices as the discrete partition at its end orders them. */
  readonly leaf: Int32Array;
  readonly generators: Permutation[];
}

/** Sampling keeps a few permutations for each level, so it stops at this many levels times vertices. */
const MOST_SAMPLED = 4e6;

/** A node of a probe, and the children that it has left to try. */
interface Frame {
  vertex: number;
  readonly mark: number;
  remaining: number[] | undefined;
}

/**
 * Finds the automorphisms of a stable partition by individualization and refinement. It follows one path to
 * a leaf, and climbs back: at each level it looks for automorphisms that move that level's vertex to the
 * others in its cell. The order of the group is the product of the orbit sizes so found.
 */
export class TreeSearch {
  private readonly levels: Level[] = [];
  private readonly generators: Permutation[] = [];
  private readonly trace = new FirstTrace();
  private readonly orbits: DisjointSets;
  private readonly guesser: AutomorphismGuesser;
  /** At the root of an orbit that is known not to be the current level's, that level's depth plus 1. */
  private readonly refutedAt: Int32Array;
  private leaf: Int32Array = new Int32Array(0);

  constructor(
    private readonly partition: Partition,
    private readonly selector: TargetSelector,
  ) {
    this.orbits = new DisjointSets(partition.elements.length);
    this.refutedAt = new Int32Array(partition.elements.length);
    this.guesser = new AutomorphismGuesser(partition);
  }

  /** Searches below the partition's current state, and leaves it in that state. */
  *run(root: Targets | undefined): Task<FirstPath> {
    const { partition, levels } = this;
    const workLeft = yield* this.followFirstPath(root);
    // Each level takes a probe, which may go all the way down. Where that is dear, a few from the top will do.
    const entries = levels.length * partition.elements.length;
    const probing = workLeft.reduce((sum, work) => sum + work, 0);
    const samples =
      entries < MOST_SAMPLED && probing > 4 * workLeft[0] + 8 * entries ? yield* this.sample() : [];
    for (let depth = levels.length - 1; depth >= 0; depth--) {
      const level = levels[depth];
      for (const element of samples.at(depth) ?? []) {
        if (this.orbits.sizeOf(level.vertex) < level.length) this.addGenerator(element);
      }
      if (this.orbits.sizeOf(level.vertex) < level.length) {
        this.returnTo(depth);
        yield* this.findOrbit(depth);
      }
      level.orbitSize = this.orbits.sizeOf(level.vertex);
    }
    if (levels.length > 0) this.returnTo(0);
    return { levels, leaf: this.leaf, generators: this.generators };
  }

  /** Returns, for each level, the work from there to the leaf. */
  private *followFirstPath(root: Targets | undefined): Task<number[]> {
    const { partition, levels, trace } = this;
    const workBefore: number[] = [];
    for (let targets = root; targets; targets = this.selector.after(targets)) {
      const { cell } = targets;
      const length = partition.lengths[cell];
      const vertex = levels.length === 0 ? oddOneOut(partition, cell) : partition.elements[cell];
      levels.push({
        cell,
        length,
        vertex,
        mark: partition.cellCount,
        traceAt: trace.at,
        orbitSize: 1,
        others: [],
      });
      workBefore.push(partition.work);
      partition.individualize(vertex);
      partition.refine(trace);
      yield;
    }
    trace.recording = false;
    this.leaf = partition.elements.slice();
    return workBefore.map((work) => partition.work - work);
  }

  /** Brings the partition to a node of the first path, from a deeper one or from the root. */
  private returnTo(depth: number): void {
    const { partition, levels } = this;
    if (partition.cellCount >= levels[depth].mark) partition.undo(levels[depth].mark);
    else for (let above = 0; above < depth; above++) this.enter(above, levels[above].vertex);
  }

  /** Elements of each level's stabilizer, derived from the automorphisms that a few random paths give. */
  private *sample(): Task<Permutation[][]> {
    const { partition, levels } = this;
    const random = new Random();
    const generators: Permutation[] = [];
    for (let tries = 0; tries < 5 && generators.length < (levels.length > 12 ? 3 : 2); tries++) {
      partition.undo(levels[0].mark);
      let depth = 0;
      for (; depth < levels.length && this.fits(levels[depth]); depth++, yield) {
        const { cell, length } = levels[depth];
        if (!this.enter(depth, partition.elements[cell + random.below(length)])) break;
      }
      const found = depth === levels.length ? this.guesser.guess(this.leaf, levels[0].mark) : undefined;
      if (found) generators.push(found);
    }
    partition.undo(levels[0].mark);
    return yield* sampleStabilizers(
      { degree: this.leaf.length, generators },
      levels.map(({ vertex }) => vertex),
    );
  }

  private addGenerator(generator: Permutation): void {
    const { points, images } = generator;
    const before = this.orbits.count;
    for (let i = 0; i < points.length; i++) this.orbits.union(points[i], images[i]);
    if (this.orbits.count < before) this.generators.push(generator);
  }

  private *findOrbit(depth: number): Task<void> {
    const { orbits, refutedAt } = this;
    const level = this.levels[depth];
    const end = level.cell + level.length;
    for (let at = level.cell; at < end && orbits.sizeOf(level.vertex) < level.length; at++) {
      const candidate = this.leaf[at];
      const root = orbits.find(candidate);
      if (root === orbits.find(level.vertex) || refutedAt[root] === depth + 1) continue;
      const found = this.enter(depth, candidate) ? yield* this.probe(depth, candidate) : undefined;
      this.partition.undo(level.mark);
      if (found) {
        this.addGenerator(found);
        level.others = [...new Set(level.others.map((other) => orbits.find(other)))];
        for (const other of level.others) refutedAt[other] = depth + 1;
      } else {
        level.others.push(candidate);
        refutedAt[root] = depth + 1;
      }
      yield;
    }
  }

  /** Whether a level's cell is there. Equal traces are only equal hashes, so it is checked. */
  private fits({ cell, length }: Level): boolean {
    const { cellOf, elements, lengths } = this.partition;
    return cellOf[elements[cell]] === cell && lengths[cell] === length;
  }

  /** Individualizes a vertex in place of a level's own, and says whether refinement goes the same way. */
  private enter(depth: number, vertex: number): boolean {
    this.trace.at = this.levels[depth].traceAt;
    this.partition.individualize(vertex);
    return this.partition.refine(this.trace);
  }

  /** Searches the whole subtree just entered for an image of the first leaf. */
  private *probe(depth: number, entered: number): Task<Permutation | undefined> {
    const { partition, levels } = this;
    const { cellOf, elements } = partition;
    const frames: Frame[] = [];
    for (let matches = true; ; yield) {
      const next = depth + frames.length + 1;
      if (matches && (next === levels.length || (frames.length & (frames.length + 1)) === 0)) {
        const found = this.guesser.guess(this.leaf, levels[depth].mark);
        if (found) return found;
      }
      const level = matches && next < levels.length ? levels[next] : undefined;
      if (level && this.fits(level)) {
        // Keeping the first path's vertex where possible keeps the automorphism sparse.
        const vertex = cellOf[level.vertex] === level.cell ? level.vertex : elements[level.cell];
        frames.push({ vertex, mark: partition.cellCount, remaining: undefined });
      } else if (!this.backtrack(depth, entered, frames)) return undefined;
      matches = this.enter(depth + frames.length, frames[frames.length - 1].vertex);
    }
  }

  /** Moves the deepest frame that has a child left on to that child. */
  private backtrack(depth: number, entered: number, frames: Frame[]): boolean {
    for (; frames.length > 0; frames.pop()) {
      const frame = frames[frames.length - 1];
      const level = this.levels[depth + frames.length];
      // In an image of the first path, `orbitSize` children lead to success. If that is all, one decides.
      if (level.orbitSize === level.length) continue;
      this.partition.undo(frame.mark);
      frame.remaining ??= this.siblings(level, [entered, ...frames.map(({ vertex }) => vertex)]);
      const vertex = frame.remaining.pop();
      if (vertex === undefined) continue;
      frame.vertex = vertex;
      return true;
    }
    return false;
  }

  /** The children to try after the last vertex of `path` failed, up to the automorphisms known there. */
  private siblings(level: Level, path: number[]): number[] {
    const failed = path.pop() ?? -1;
    const members = this.partition.membersOf(level.cell);
    if (members.length === 2) return members.filter((vertex) => vertex !== failed);
    const fixed = new Set(path);
    const indexOf = new Map(members.map((vertex, index) => [vertex, index]));
    const classes = new DisjointSets(members.length);
    for (const { points, images } of this.generators) {
      if (points.some((point) => fixed.has(point))) continue;
      points.forEach((point, i) => {
        const index = indexOf.get(point);
        if (index !== undefined) classes.union(index, indexOf.get(images[i]) ?? index);
      });
    }
    const failedClass = classes.find(indexOf.get(failed) ?? 0);
    return members
      .filter((_, index) => index !== failedClass && classes.find(index) === index)
      .slice(0, level.length - level.orbitSize);
  }
}
