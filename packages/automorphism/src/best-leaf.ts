import { invert, nested, type Task } from '@rigidify/core';
import { compareGraphs, permuteGraph, type Graph } from '@rigidify/graph';
import type { Partition } from '@rigidify/refine';
import type { Targets, TargetSelector } from './targets.js';
import { BestTrace } from './trace.js';
import { TreeSearch, type FirstPath, type Level } from './tree-search.js';

/**
 * Finds the canonical leaf: the one with the greatest trace and, among those, the greatest graph. At each node
 * it tries one child from each orbit of that node's own group, so it never meets two equivalent leaves.
 */
export class BestLeafSearch {
  private readonly trace = new BestTrace();
  private leaf: Int32Array = new Int32Array(0);
  private relabeled: Graph | undefined;

  constructor(
    private readonly partition: Partition,
    private readonly selector: TargetSelector,
  ) {}

  *run(root: Targets | undefined, path: FirstPath): Task<Int32Array> {
    if (path.levels.every((level) => level.others.length === 0)) return path.leaf;
    yield* this.visit(root, path.levels, 0);
    return this.leaf;
  }

  /** `levels`, from `depth` on, is a first path of this node; past its end, the node is known to be rigid. */
  private *visit(
    targets: Targets | undefined,
    levels: readonly Level[] | undefined,
    depth: number,
  ): Task<void> {
    const { partition, selector, trace } = this;
    if (!targets) return this.offerLeaf();
    const path = levels ?? (yield* new TreeSearch(partition, selector).run(targets)).levels;
    const level = depth < path.length ? path[depth] : undefined;
    const children = level ? [level.vertex, ...level.others] : partition.membersOf(targets.cell);
    const rigid = children.length > 1 && path.every((below, i) => i < depth || below.orbitSize === 1);
    const mark = partition.cellCount;
    const traceAt = trace.at;
    for (const child of children) {
      trace.at = traceAt;
      partition.individualize(child);
      if (partition.refine(trace)) {
        const below = selector.after(targets);
        if (child === level?.vertex) yield* nested(this.visit(below, path, depth + 1));
        else yield* nested(this.visit(below, rigid ? [] : undefined, 0));
      }
      partition.undo(mark);
      yield;
    }
  }

  private offerLeaf(): void {
    const { graph, elements } = this.partition;
    if (this.trace.improved) {
      this.trace.improved = false;
      this.leaf = elements.slice();
      this.relabeled = undefined;
    } else if (this.trace.complete) {
      this.relabeled ??= permuteGraph(graph, invert(this.leaf));
      const candidate = permuteGraph(graph, invert(elements));
      if (compareGraphs(candidate, this.relabeled) <= 0) return;
      this.leaf = elements.slice();
      this.relabeled = candidate;
    }
  }
}
