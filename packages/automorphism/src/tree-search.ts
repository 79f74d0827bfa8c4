import { DisjointSets, type Task } from '@rigidify/core';
import type { Permutation } from '@rigidify/group';
import type { Partition } from '@rigidify/refine';
import { AutomorphismGuesser } from './guess.js';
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
    const { partition, levels, trace } = this;
    for (let targets = root; targets; targets = this.selector.after(targets)) {
      const { cell } = targets;
      const vertex = partition.elements[cell];
      const length = partition.lengths[cell];
      levels.push({
        cell,
        length,
        vertex,
        mark: partition.cellCount,
        traceAt: trace.at,
        orbitSize: 1,
        others: [],
      });
      partition.individualize(vertex);
      partition.refine(trace);
      yield;
    }
    trace.recording = false;
    this.leaf = partition.elements.slice();
    for (let depth = levels.length - 1; depth >= 0; depth--) {
      partition.undo(levels[depth].mark);
      yield* this.findOrbit(depth);
    }
    return { levels, leaf: this.leaf, generators: this.generators };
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
        this.generators.push(found);
        for (let i = 0; i < found.points.length; i++) orbits.union(found.points[i], found.images[i]);
        level.others = [...new Set(level.others.map((other) => orbits.find(other)))];
        for (const other of level.others) refutedAt[other] = depth + 1;
      } else {
        level.others.push(candidate);
        refutedAt[root] = depth + 1;
      }
      yield;
    }
    level.orbitSize = orbits.sizeOf(level.vertex);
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
    const { cellOf, elements, lengths } = partition;
    const frames: Frame[] = [];
    for (let matches = true; ; yield) {
      const next = depth + frames.length + 1;
      if (matches && (next === levels.length || (frames.length & (frames.length + 1)) === 0)) {
        const found = this.guesser.guess(this.leaf, levels[depth].mark);
        if (found) return found;
      }
      const level = matches && next < levels.length ? levels[next] : undefined;
      // Equal traces are only equal hashes, so the cell itself is checked.
      if (level && cellOf[elements[level.cell]] === level.cell && lengths[level.cell] === level.length) {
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
