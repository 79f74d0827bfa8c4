import { Random, TaskRunner, type Bounds, type Task } from '@rigidify/core';
import type { Product } from './action.js';
import { ALL_RULES, BaseSearch, type Rules } from './base-search.js';
import { Branch, type SearchNode } from './node.js';
import { findSupports } from './supports.js';

export interface SearchOptions {
  /** Stop as soon as the bounds say whether this many points are enough. */
  readonly k?: number | undefined;
  /** Steers the restarts. It may change the witness and the time, never the optimum. */
  readonly seed?: number | undefined;
  /** Called with better bounds as they are found. */
  readonly report?: ((bounds: Bounds) => void) | undefined;
}

/** The proof gets this many times the work that restarts get. */
const PROOF_SHARE = 6;

/** Whether bounds leave nothing to search for. */
export function settles({ lower, upper }: Bounds, k: number | undefined): boolean {
  return lower === upper || (k !== undefined && (lower > k || upper <= k));
}

export function boundsOf(branch: Branch, floor = 0): Bounds {
  return { lower: Math.max(floor, branch.lower), upper: branch.upper, witness: branch.witness };
}

/**
 * Closes the bounds of a product: greedy from above, by deepening from below, one factor after another.
 * `floor` is a lower bound that is proved elsewhere.
 */
export function* minimize(
  product: Product,
  options: SearchOptions & { readonly floor?: number },
  rules: Rules = ALL_RULES,
  patience = 40,
): Task<Bounds> {
  const root = new Branch(product);
  const open = root.factors.filter(({ action }) => action.isOpen);
  if (open.length === 0) return boundsOf(root);
  const { k, report, floor } = options;
  const search = new BaseSearch(new Random(options.seed), rules, patience);
  let known = boundsOf(root, floor);
  report?.(known);

  // Totals take time in the number of factors, so they are taken that much more rarely.
  let idle = 0;
  const decided = (): boolean => {
    if (++idle * 16 >= root.factors.length) {
      idle = 0;
      if (root.lower > known.lower || root.upper < known.upper) {
        known = boundsOf(root, floor);
        report?.(known);
      }
    }
    return settles(known, k);
  };

  for (const { action: node } of open) {
    if (decided()) break;
    yield* search.dive(node, false);
  }
  for (const [i, { action: node, copies }] of open.entries()) {
    while (node.isOpen && !decided()) {
      // For one k, the last factor is asked at once about all that the others leave.
      const spare =
        k !== undefined && i === open.length - 1 ? Math.floor((k - root.lower) / copies.length) : 0;
      yield* decideWithRestarts(search, node, node.lower + Math.max(0, spare), decided);
    }
  }
  return boundsOf(root, floor);
}

function* decideWithRestarts(
  search: BaseSearch,
  node: SearchNode,
  budget: number,
  stop: () => boolean,
): Task<void> {
  const proof = new TaskRunner(search.decide(node, budget));
  let restartAt = search.work + PROOF_SHARE * node.upper;
  for (; !proof.done && node.upper > budget && !stop(); yield) {
    if (search.rules.supports && !node.supportsSought && search.branches > search.patience) {
      yield* findSupports(node, node.action.generators ?? []);
      // The proof starts over, to branch on them. What it has learned stays on the nodes.
      if (node.supports.length > 0) break;
    }
    void proof.step();
    if (search.work < restartAt) continue;
    const before = search.work;
    yield* search.dive(node, true);
    restartAt = search.work + PROOF_SHARE * (search.work - before + 1);
  }
  proof.cancel();
}
