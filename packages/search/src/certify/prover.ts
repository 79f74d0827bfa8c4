import { nested, type Task } from '@rigidify/core';
import type { Permutation } from '@rigidify/group';
import { embed } from '../action.js';
import type { BaseSearch } from '../proof/base-search.js';
import { cellBound } from '../proof/cell-bound.js';
import type { Allowed, Branch, SearchNode } from '../proof/node.js';
import { chooseDisjoint, inheritElements, supportBound, supportsWithin } from '../proof/supports.js';
import type { Case, Step, Sum, Use } from './step.js';

/**
 * Proves bounds that the search has found, in the checker's rules. The search's own bounds forget which orbits
 * were excluded on the way, so they only guide it: it walks the tree again, and keeps track of them.
 */
export class Prover {
  private readonly steps = new Map<SearchNode, Step[]>();

  constructor(private readonly search: BaseSearch) {}

  /** That a product needs `bound` points, of which none is excluded. */
  *proveSum(branch: Branch, bound: number, excluded: Uint8Array): Task<Sum> {
    const { factors, product } = branch;
    const shares = yield* this.share(branch, bound);
    const uses: Use[] = [];
    for (const [i, { node, copies }] of factors.entries()) {
      if (shares[i] <= 0) continue;
      const allowed = Uint8Array.from(node.orbits, ([point]) =>
        Number(copies.some((copy) => !excluded[copy[point]])),
      );
      uses.push(yield* nested(this.prove(node, allowed, shares[i], copies)));
    }
    const { forced, swaps, alternating } = product;
    return {
      bound: uses.reduce((sum, { step, copies }) => sum + step.bound * copies.length, forced.length),
      swaps,
      alternating,
      uses,
      whole:
        forced.length === 0 && factors.length === 1 && factors[0].copies.length === 1 && uses.length === 1,
    };
  }

  /** How much each factor is to give. The small ones give all that they have, and the last what is missing. */
  private *share(branch: Branch, bound: number): Task<number[]> {
    const { factors } = branch;
    for (const { node } of factors.slice(0, -1)) {
      while (node.isOpen && branch.lower < bound) yield* nested(this.search.decide(node, node.lower));
    }
    let missing = bound - branch.product.forced.length;
    const shares = factors.map(({ node, copies }, i) => {
      const share = Math.min(
        i === factors.length - 1 ? node.upper : node.lower,
        Math.ceil(missing / copies.length),
      );
      missing -= Math.max(0, share) * copies.length;
      return share;
    });
    if (missing > 0) throw new Error('the lower bound that was to be certified is false');
    return shares;
  }

  private *prove(node: SearchNode, given: Uint8Array, bound: number, copies: Use['copies']): Task<Use> {
    const outright = Math.max(
      1,
      node.orderBound((orbit) => given[orbit] === 1),
    );
    if (outright >= bound) {
      return {
        step: { node, allowed: given, bound: Math.min(outright, node.upper), cases: [], elements: [] },
        copies,
      };
    }
    if (!this.steps.has(node)) yield* this.search.study(node, bound - 1);
    if (node.isomorphic) {
      const { node: known, points } = node.isomorphic;
      const excluded = pointsOutside(node, given);
      const allowed = Uint8Array.from(known.orbits, ([point]) => 1 - excluded[points[point]]);
      const renamed = copies.flatMap((copy) => embed([Array.from(points)], copy));
      return yield* nested(this.prove(known, allowed, bound, renamed));
    }
    const steps = this.steps.get(node) ?? [];
    const strong = steps.filter((step) => step.bound >= bound);
    const fitting = strong.find((step) => given.every((allowed, orbit) => allowed <= step.allowed[orbit]));
    if (fitting) return { step: fitting, copies };
    // The new step also serves where the last one did, so that a node is not proved for ever new exclusions.
    const last = strong.at(-1);
    const step = yield* this.branchOut(
      node,
      last ? given.map((allowed, i) => allowed | last.allowed[i]) : given,
      bound,
    );
    this.steps.set(node, [...steps, step]);
    return { step, copies };
  }

  /** Takes orbit after orbit as a case, until those that are left cannot hold a solution below the bound. */
  private *branchOut(node: SearchNode, given: Uint8Array, bound: number): Task<Step> {
    const left = given.slice();
    const allowed: Allowed = (orbit) => left[orbit] === 1;
    const ranking = yield* this.search.tuning.ranking(node);
    const cases: Case[] = [];
    const step = (elements: readonly Permutation[]): Step => ({
      node,
      allowed: given,
      bound,
      cases,
      elements,
    });
    if (node.subgroup && node.subgroup.lower >= bound) {
      const sum = yield* this.proveSum(node.subgroup, bound, pointsOutside(node, given));
      cases.push({ sum: { ...sum, whole: false } });
      return step([]);
    }
    for (; left.includes(1) && node.orderBound(allowed) < bound; yield) {
      const supports = supportsWithin(node, allowed);
      if (supportBound(supports) >= bound) {
        const chosen =
          supports[0].orbits.length === 0 ? [0] : chooseDisjoint(supports.map(({ orbits }) => orbits));
        return step(chosen.slice(0, bound).map((i) => supports[i].element));
      }
      // A stabilizer that needs as much as the node does is all the proof that it takes.
      const strong = ranking.find((orbit) => (node.branches[orbit]?.lower ?? 0) >= bound);
      const orbit =
        strong ??
        ranking.find((index) => allowed(index) && (supports.at(0)?.orbits.includes(index) ?? true)) ??
        0;
      const need = strong === undefined ? bound - 1 : bound;
      const { proved, moved, sum } = yield* this.proveCase(node, orbit, need, pointsOutside(node, left));
      cases.push({ point: node.orbits[orbit][0], sum });
      if (proved >= bound) break;
      node.orbits.forEach((points, other) => {
        if (points.some((point) => !moved[point])) left[other] = 0;
      });
    }
    return step([]);
  }

  private *proveCase(
    node: SearchNode,
    orbit: number,
    need: number,
    excluded: Uint8Array,
  ): Task<{ proved: number; moved: Uint8Array; sum?: Sum }> {
    this.search.tuning.branches++;
    const cells = node.branches[orbit] ? undefined : cellBound(node, orbit, excluded);
    if (cells && cells.lowerWithout >= need) return { proved: cells.lowerWithout, moved: cells.moved };
    const branch = yield* this.search.branch(node, orbit);
    if (branch.lower <= need) inheritElements(node, node.orbits[orbit][0], branch);
    const sum = yield* this.proveSum(branch, need, excluded);
    const { moved } = branch.product;
    const plain = sum.whole && sum.uses[0].step.cases.length + sum.uses[0].step.elements.length === 0;
    return { proved: sum.bound, moved, sum: plain ? undefined : sum };
  }
}

/** 1 for each point whose orbit is not allowed. */
function pointsOutside(node: SearchNode, allowed: Uint8Array): Uint8Array {
  const outside = new Uint8Array(node.degree);
  node.orbits.forEach((points, orbit) => {
    if (!allowed[orbit]) for (const point of points) outside[point] = 1;
  });
  return outside;
}
