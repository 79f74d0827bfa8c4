import type { Random, Task } from '@rigidify/core';
import type { Permutation } from '@rigidify/group';
import { Judge } from '@rigidify/wasm';
import { LeafStore, MOST_LEAVES, type Route } from './leaf-store.js';
import type { Profiling, Targets, Tree } from './tree.js';

/** So many walks look for the highest node at which a profile of pairs sees more than refinement. */
const SCOUTS = 3;

/** Where profiles are likely to pay, if anywhere. Any choice gives a tree with the same automorphisms. */
export function* chooseProfiling(tree: Tree, allowance: number, random: Random): Task<Profiling | undefined> {
  let cells = Infinity;
  for (let scout = 0; scout < SCOUTS; scout++) {
    tree.undo(tree.rootMark);
    for (let targets = tree.targets(); targets; targets = tree.after(targets), yield) {
      const before = tree.cellCount;
      if (before >= cells) break;
      tree.engine.profile(Judge.DIGEST, 0, allowance);
      if (tree.cellCount > before) {
        cells = before;
        break;
      }
      tree.descend(tree.elements[targets.cell + random.below(tree.lengths[targets.cell])], Judge.DIGEST, 0);
    }
  }
  return cells < Infinity ? { cells, allowance } : undefined;
}

/**
 * Walks at random from the root to a leaf, again and again. Any two equivalent leaves give a random automorphism,
 * and among k classes of leaves two meet after about √k walks.
 */
export class Walker {
  walks = 0;
  /** The walk along which the tree was narrowest, and how many leaves it would have if it were so everywhere. */
  narrowest: { readonly route: Route; readonly leafCount: number } = { route: [], leafCount: Infinity };
  private readonly leaves: LeafStore;
  private readonly root: Targets | undefined;

  /** It has the tree to itself only during a walk. */
  constructor(
    private readonly tree: Tree,
    private readonly random: Random,
  ) {
    this.leaves = new LeafStore(tree);
    tree.undo(tree.rootMark);
    this.root = tree.targets();
  }

  walk(): Permutation | undefined {
    const { tree, leaves } = this;
    const route: number[] = [];
    let digest = 0;
    let leafCount = 1;
    tree.undo(tree.rootMark);
    for (let targets = this.root; targets; targets = tree.after(targets)) {
      const vertex = tree.elements[targets.cell + this.random.below(tree.lengths[targets.cell])];
      route.push(vertex);
      leafCount *= tree.lengths[targets.cell];
      digest = tree.descend(vertex, Judge.DIGEST, digest);
    }
    this.walks++;
    if (leafCount < this.narrowest.leafCount) this.narrowest = { route, leafCount };
    return leaves.meet(tree, digest, leaves.size < MOST_LEAVES ? route : undefined);
  }
}
