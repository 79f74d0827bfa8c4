import { DisjointSets, Random, type Task } from '@rigidify/core';
import { sampleStabilizers, type Permutation } from '@rigidify/group';
import type { Climb, FirstPath, Level, Prober } from './first-path.js';

/** Sampling keeps a few permutations for each level, so it stops at this many levels times vertices. */
const MOST_SAMPLED = 4e6;

/** A node of a probe, and the children that it has left to try. */
interface Frame {
  vertex: number;
  readonly mark: number;
  remaining: number[] | undefined;
}

/**
 * Searches depth first for an image of the first leaf. It is at its best where most leaves are such images, and
 * it finds sparse automorphisms long before a leaf, so a path may have thousands of levels.
 */
export class PlainProber implements Prober {
  /** The work that went into second and later tries at a node. */
  wasted = 0;
  private samples: Permutation[][] = [];
  /** All 0 between uses. */
  private onRoute: Uint8Array | undefined;

  constructor(private readonly path: FirstPath) {}

  *run(): Task<Climb> {
    const { levels, leaf, work } = this.path;
    // Each level takes a probe, which may go all the way down. Where that is dear, a few from the top will do.
    const entries = levels.length * leaf.length;
    const probing = levels.reduce((sum, level) => sum + work - level.work, 0);
    if (entries < MOST_SAMPLED && probing > 4 * work + 32 * entries) yield* this.sample();
    return yield* this.path.climb(this);
  }

  seeds(depth: number): readonly Permutation[] {
    return this.samples.at(depth) ?? [];
  }

  /** Elements of each level's stabilizer, derived from the automorphisms that a few random paths give. */
  private *sample(): Task<void> {
    const { path } = this;
    const { tree, levels } = path;
    const random = new Random();
    const generators: Permutation[] = [];
    for (let tries = 0; tries < 5 && generators.length < (levels.length > 12 ? 3 : 2); tries++) {
      tree.undo(levels[0].mark);
      let depth = 0;
      for (; depth < levels.length && path.fits(levels[depth]); depth++, yield) {
        const { cell, length } = levels[depth];
        if (!path.enter(depth, tree.elements[cell + random.below(length)])) break;
      }
      const found = depth === levels.length ? tree.guess(levels[0].mark) : undefined;
      if (found) generators.push(found);
    }
    tree.undo(levels[0].mark);
    this.samples = yield* sampleStabilizers(
      { degree: path.leaf.length, generators },
      levels.map(({ vertex }) => vertex),
    );
  }

  *probe(depth: number, child: number): Task<Permutation | undefined> {
    const { path } = this;
    const { tree, levels } = path;
    const frames: Frame[] = [];
    for (let matches = true, retrying = false; ; yield) {
      const before = tree.work;
      const next = depth + frames.length + 1;
      if (matches && (next === levels.length || (frames.length & (frames.length + 1)) === 0)) {
        const found = tree.guess(levels[depth].mark);
        if (found) return found;
      }
      const level = matches && next < levels.length ? levels[next] : undefined;
      if (level && path.fits(level)) {
        // Keeping the first path's vertex where possible keeps the automorphism sparse.
        const vertex = tree.cellOf[level.vertex] === level.cell ? level.vertex : tree.elements[level.cell];
        frames.push({ vertex, mark: tree.cellCount, remaining: undefined });
      } else if (this.backtrack(depth, child, frames)) retrying = true;
      else return undefined;
      matches = path.enter(depth + frames.length, frames[frames.length - 1].vertex);
      if (retrying) this.wasted += tree.work - before;
    }
  }

  /** Moves the deepest frame that has a child left on to that child. */
  private backtrack(depth: number, entered: number, frames: Frame[]): boolean {
    for (; frames.length > 0; frames.pop()) {
      const frame = frames[frames.length - 1];
      const level = this.path.levels[depth + frames.length];
      // In an image of the first path, `orbitSize` children lead to success. If that is all, one decides.
      if (level.orbitSize === level.length) continue;
      this.path.tree.undo(frame.mark);
      frame.remaining ??= this.siblings(level, [entered, ...frames.map(({ vertex }) => vertex)]);
      const vertex = frame.remaining.pop();
      if (vertex === undefined) continue;
      frame.vertex = vertex;
      return true;
    }
    return false;
  }

  /** The children to try after the last vertex of `route` failed, up to the automorphisms known there. */
  private siblings(level: Level, route: number[]): number[] {
    const failed = route.pop() ?? -1;
    const members = Array.from(this.path.tree.membersOf(level.cell));
    const usable = members.length === 2 ? [] : this.generatorsFixing(route);
    const most = level.length - level.orbitSize;
    if (usable.length === 0) return members.filter((vertex) => vertex !== failed).slice(0, most);
    const indexOf = new Map(members.map((vertex, index) => [vertex, index]));
    const classes = new DisjointSets(members.length);
    for (const { points, images } of usable) {
      points.forEach((point, i) => {
        const index = indexOf.get(point);
        if (index !== undefined) classes.union(index, indexOf.get(images[i]) ?? index);
      });
    }
    const failedClass = classes.find(indexOf.get(failed) ?? 0);
    return members
      .filter((_, index) => index !== failedClass && classes.find(index) === index)
      .slice(0, most);
  }

  private generatorsFixing(route: readonly number[]): Permutation[] {
    const onRoute = (this.onRoute ??= new Uint8Array(this.path.leaf.length));
    for (const vertex of route) onRoute[vertex] = 1;
    const fixing = this.path.generators.filter(({ points }) => {
      for (let i = 0; i < points.length; i++) if (onRoute[points[i]] === 1) return false;
      return true;
    });
    for (const vertex of route) onRoute[vertex] = 0;
    return fixing;
  }
}
