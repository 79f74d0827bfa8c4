// A proof while it is being built. Steps refer to each other, and one may serve many.
import type { Permutation } from '@rigidify/group';
import type { Copies } from '../action.js';
import type { SearchNode } from '../proof/node.js';

/** That a node has no solution of fewer than `bound` points within some of its orbits. */
export interface Step {
  readonly node: SearchNode;
  /** 1 for each orbit that a solution may meet. */
  readonly allowed: Uint8Array;
  readonly bound: number;
  readonly cases: readonly Case[];
  readonly elements: readonly Permutation[];
}

/** What is needed once `point` is fixed. Without `sum`, the order of the stabilizer shows it. */
export interface Case {
  /** Absent for a subgroup that is no stabilizer. */
  readonly point?: number;
  readonly sum?: Sum;
}

/** Parts on disjoint points. */
export interface Sum {
  readonly bound: number;
  readonly swaps: readonly Copies[];
  /** Only at the root. */
  readonly alternating?: readonly Copies[];
  readonly uses: readonly Use[];
  /** Whether its one use is the whole subproblem, so that the checker can work that out by itself. */
  readonly whole: boolean;
}

/** A step whose point i is `copy[i]` in each of the copies. */
export interface Use {
  readonly step: Step;
  readonly copies: Copies;
}
