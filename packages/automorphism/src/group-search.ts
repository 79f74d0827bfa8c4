import { Random, TaskRunner, type Task } from '@rigidify/core';
import { fromImages, type Permutation } from '@rigidify/group';
import { FirstPath, type Climb } from './first-path.js';
import { oddOneOut } from './odd-one-out.js';
import { PlainProber } from './plain-prober.js';
import { Race } from './race.js';
import { Subgroup, type Dice } from './subgroup.js';
import type { Targets, Tree } from './tree.js';

/** The plain search runs alone until it has wasted this much, and twice the work of its first path. */
const TOLERATED_WASTE = 20_000;
/** A race keeps some whole permutations for each level, so it stops at this many levels times vertices. */
const MOST_ENTRIES = 1e6;

export interface NodeGroup extends Climb {
  /** The leaf of `levels`, if they are a path of the tree that was searched and list its orbits. */
  readonly leaf: Int32Array | undefined;
}

/** The whole group of a node's parent, and the child that the node is. */
export interface Parent {
  readonly generators: readonly Permutation[];
  readonly order: number;
  readonly vertex: number;
  readonly orbitSize: number;
}

/** The automorphisms that fix the tree's present node, which is not a leaf. It leaves the tree at that node. */
export function* searchGroup(tree: Tree, root: Targets, parent?: Parent): Task<NodeGroup> {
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
  let climb: Climb = path;
  if (!plain.done) {
    const dice: Dice = { random: new Random(), work: 0 };
    const known =
      parent && Subgroup.generatedBy(parent.generators, path.leaf.length, dice).stabilizer(parent.vertex);
    const race = new Race(
      { ...tree.graph, colors },
      path,
      plain,
      known?.elements.map(fromImages) ?? [],
      dice,
    );
    climb = (known && provedByOrder(known, parent, path)) ?? (yield* race.run());
  }
  tree.undo(mark);
  return { levels: climb.levels, generators: climb.generators, leaf: plain.done ? path.leaf : undefined };
}

/** A subgroup of a stabilizer is all of it if its order reaches the parent's divided by the orbit's size. */
function provedByOrder(group: Subgroup, { order, orbitSize }: Parent, path: FirstPath): Climb | undefined {
  if (!Number.isSafeInteger(order)) return undefined;
  const sizes = group.sizesAlong(path.levels.map(({ vertex }) => vertex));
  if (sizes.reduce((product, size) => product * size, orbitSize) !== order) return undefined;
  const generators = group.elements.map(fromImages);
  const generatorCount = generators.length;
  return {
    generators,
    levels: path.levels.map((level, i) => ({ ...level, orbitSize: sizes[i], generatorCount })),
  };
}
