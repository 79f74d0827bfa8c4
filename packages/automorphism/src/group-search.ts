import { TaskRunner, type Task } from '@rigidify/core';
import type { Permutation } from '@rigidify/group';
import { FirstPath, type Climb } from './first-path.js';
import { oddOneOut } from './odd-one-out.js';
import { PlainProber } from './plain-prober.js';
import { Race } from './race.js';
import type { Targets, Tree } from './tree.js';

/** The plain search runs alone until it has wasted this much, and twice the work of its first path. */
const TOLERATED_WASTE = 20_000;
/** A race keeps some whole permutations for each level, so it stops at this many levels times vertices. */
const MOST_ENTRIES = 1e6;

export interface NodeGroup extends Climb {
  /** The leaf of `levels`, if they are a path of the tree that was searched and list its orbits. */
  readonly leaf: Int32Array | undefined;
}

/**
 * The automorphisms that fix the tree's present node, which is not a leaf. It leaves the tree at that node. If the
 * search gets hard, it asks `known` for some that the caller has.
 */
export function* searchGroup(tree: Tree, root: Targets, known = (): Permutation[] => []): Task<NodeGroup> {
  const mark = tree.cellCount;
  const colors = mark === tree.rootMark ? tree.graph.colors : tree.cellOf.slice();
  const path = new FirstPath(tree);
  yield* path.follow(root, (cell) =>
    path.levels.length === 0 ? oddOneOut(tree, cell) : tree.elements[cell],
  );
  const prober = new PlainProber(path);
  const plain = new TaskRunner(prober.run());
  const mayRace = path.levels.length * path.leaf.length <= MOST_ENTRIES;
  const tolerated = mayRace ? TOLERATED_WASTE + 2 * path.work : Infinity;
  for (; !plain.done && prober.wasted < tolerated; yield) plain.step();
  const { levels, generators } = plain.done
    ? path
    : yield* new Race({ ...tree.graph, colors }, path, plain, known()).run();
  tree.undo(mark);
  return { levels, generators, leaf: plain.done ? path.leaf : undefined };
}
