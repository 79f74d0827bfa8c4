import type { Permutation } from '@rigidify/group';
import { Judge } from '@rigidify/wasm';
import type { Tree } from './tree.js';

/** A leaf takes about a hundred bytes. */
export const MOST_LEAVES = 1 << 20;

/** The vertices that lead from the root to a leaf. It is all that is kept of one. */
export type Route = readonly number[];

/**
 * Leaves of a tree, by the digests of their traces. Equivalent leaves have equal digests, and equal hashes of
 * their graphs, so a leaf is never missed; and a match counts only once its automorphism has been checked.
 */
export class LeafStore {
  size = 0;
  /** Hashing a graph is dear, so that waits until a second leaf has the same digest. */
  private readonly byDigest = new Map<number, Route | Map<number, Route[]>>();

  /** Stored leaves are walked to again in `spare`, which has the same root as the trees that they come from. */
  constructor(private readonly spare: Tree) {}

  /**
   * An automorphism between the leaf at which `tree` stands and a stored one. If there is none and the leaf's
   * `route` is given, it is stored.
   */
  meet(tree: Tree, digest: number, route?: Route): Permutation | undefined {
    const { spare, byDigest } = this;
    let entry = byDigest.get(digest);
    if (!entry) {
      if (route) byDigest.set(digest, this.keep(route));
      return undefined;
    }
    const hash = tree.engine.hashLeaf();
    spare.leaf.set(tree.elements);
    let visited: Route | undefined;
    if (!(entry instanceof Map)) {
      this.revisit((visited = entry));
      byDigest.set(digest, (entry = new Map([[spare.engine.hashLeaf(), [entry]]])));
    }
    const alike = entry.get(hash) ?? [];
    for (const other of alike) {
      if (other !== visited) this.revisit(other);
      const found = spare.guess(spare.rootMark);
      if (found) return found;
    }
    if (route) entry.set(hash, [...alike, this.keep(route)]);
    return undefined;
  }

  private keep(route: Route): Route {
    this.size++;
    return route.slice();
  }

  private revisit(route: Route): void {
    this.spare.undo(this.spare.rootMark);
    for (const vertex of route) this.spare.descend(vertex, Judge.DIGEST, 0);
  }
}
