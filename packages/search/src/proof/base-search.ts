import { nested, type Task } from '@rigidify/core';
import type { Tuning } from '../tuning/tuning.js';
import { cellBound } from './cell-bound.js';
import { IsomorphismTable } from './isomorphic.js';
import { Branch, type SearchNode } from './node.js';
import { ALL_RULES, NEVER_FIRED } from './rules.js';
import { inheritElements, supportBound, supportsWithin } from './supports.js';

/**
 * Branch and bound for a solution within a budget. It only ever tightens the bounds stored on the nodes, and no
 * other code raises one. It asks `tuning` what to try, and when; no answer of that can make a bound false.
 */
export class BaseSearch {
  /** How often each rule has cut something off. */
  readonly fired = { ...NEVER_FIRED };
  private readonly table = new IsomorphismTable();

  constructor(
    readonly tuning: Tuning,
    readonly rules = ALL_RULES,
  ) {}

  /** Goes on until the node's bounds say whether it has a solution within the budget. */
  *decide(node: SearchNode, budget: number): Task<void> {
    const { rules, tuning } = this;
    const undecided = (): boolean => node.lower <= budget && node.upper > budget;
    if (!undecided()) return;
    if (!this.outOfReach(node, budget)) yield* this.study(node, budget);
    if (node.isomorphic) return yield* this.askIsomorphic(node, node.isomorphic, budget);

    for (const orbit of this.outOfReach(node, budget) ? [] : yield* this.orbitsToTry(node, budget)) {
      if (node.lowerIfMet[orbit] > budget) continue;
      if (!undecided() || this.outOfReach(node, budget)) break;
      yield;
      tuning.branches++;
      const excluded = rules.exclusion ? excludedPoints(node, budget) : undefined;
      if (rules.cellBound && !node.branches[orbit] && this.refuteByCells(node, orbit, budget, excluded))
        continue;
      const branch = yield* this.branch(node, orbit);
      if (branch.lower < budget) inheritElements(node, node.orbits[orbit][0], branch);
      yield* this.decideProduct(branch, budget - 1, excluded);
      this.learn(node, orbit, branch);
    }
    if (undecided()) node.lower = budget + 1;
  }

  /** What is left once the first point of an orbit is fixed. */
  *branch(node: SearchNode, orbit: number): Task<Branch> {
    const known = node.branches[orbit];
    if (known) return known;
    const branch = new Branch(yield* node.action.stabilizer(node.orbits[orbit][0]));
    if (this.tuning.keepsBranch(node, branch)) node.branches[orbit] = branch;
    return branch;
  }

  /** Takes over what a stabilizer's bounds say about the group. */
  learn(node: SearchNode, orbit: number, branch: Branch): void {
    if (branch.upper + 1 < node.upper) node.witness = [node.orbits[orbit][0], ...branch.witness];
    this.learnLower(node, orbit, branch.lower, branch.product.moved);
  }

  /** Takes over the lower bound of a subgroup. */
  learnFromSubgroup(node: SearchNode, subgroup: Branch): void {
    if (subgroup.lower <= node.lower) return;
    node.subgroup = subgroup;
    node.lower = subgroup.lower;
    this.fired.blockSubgroup++;
  }

  /** Gathers the facts that the costly rules work with, where they seem worth their cost. */
  *study(node: SearchNode, budget: number): Task<void> {
    const { rules, tuning, table } = this;
    const { action } = node;
    if (rules.supports && action.sparseElement && tuning.wantsElement(node, budget)) {
      const element = yield* action.sparseElement();
      tuning.soughtElement(element !== undefined);
      if (element) node.addElements([element]);
      if (element && this.outOfReach(node, budget)) return;
    }
    if (rules.recognition && action.canonicalForm && !node.orbitClasses && tuning.wantsForm(node, budget)) {
      const canonical = yield* action.canonicalForm();
      table.recognize(node, canonical);
      if (tuning.keepsForm(node, canonical)) table.add(node, canonical);
    }
  }

  /** Goes on until the product's bounds say whether it has a solution within the budget. */
  private *decideProduct(branch: Branch, budget: number, excluded: Uint8Array | undefined): Task<void> {
    const open = branch.factors.filter(({ node }) => node.isOpen);
    for (const [i, { node, copies }] of open.entries()) {
      const last = i === open.length - 1;
      while (node.isOpen && branch.lower <= budget && branch.upper > budget) {
        // Once the other factors are settled, the last has an exact budget, and what is excluded stays so.
        const share = last ? node.lower + Math.floor((budget - branch.lower) / copies.length) : node.lower;
        if (last && excluded) this.exclude(node, share, copies[0], excluded);
        yield* nested(this.decide(node, share));
      }
    }
  }

  /** Whether the orbits that are left cannot hold a solution within the budget. */
  private outOfReach(node: SearchNode, budget: number): boolean {
    const allowed = node.within(budget);
    if (this.rules.orderBound && node.orderBound(allowed) > budget) this.fired.orderBound++;
    else if (node.elements.length > 0 && supportBound(supportsWithin(node, allowed)) > budget)
      this.fired.supports++;
    else return false;
    return true;
  }

  /** Orbits of which a solution within the budget meets one: those of the smallest support, or else all. */
  private *orbitsToTry(node: SearchNode, budget: number): Task<readonly number[]> {
    const usable = (yield* this.tuning.ranking(node)).filter(node.within(budget));
    const support = supportsWithin(node, node.within(budget)).at(0)?.orbits;
    if (!support || support.length === usable.length) return usable;
    this.fired.supports++;
    return usable.filter((orbit) => support.includes(orbit));
  }

  private refuteByCells(node: SearchNode, orbit: number, budget: number, excluded?: Uint8Array): boolean {
    const bound = cellBound(node, orbit, excluded);
    if (!bound || bound.lowerWithout < budget) return false;
    this.fired.cellBound++;
    if (bound.lower < budget) this.fired.exclusion++;
    this.learnLower(node, orbit, Math.max(budget, bound.lower), bound.moved);
    return true;
  }

  /** Takes over that `lower` more points are needed once the first point of an orbit is fixed. */
  private learnLower(node: SearchNode, orbit: number, lower: number, moved: Uint8Array): void {
    const { orbits, lowerIfMet, orbitClasses } = node;
    const { rules, fired } = this;
    const { monotone } = node.action;
    if (rules.subgroupBound && monotone && lower > node.lower) {
      node.lower = lower;
      fired.subgroupBound++;
    }
    lowerIfMet[orbit] = Math.max(lowerIfMet[orbit], lower + 1);
    const classes = orbitClasses && new Set([orbitClasses[orbit]]);
    for (let other = 0; rules.dominance && monotone && other < orbits.length; other++) {
      if (lowerIfMet[other] > lower || orbits[other].every((point) => moved[point])) continue;
      lowerIfMet[other] = lower + 1;
      if (orbitClasses) classes?.add(orbitClasses[other]);
      fired.dominance++;
    }
    orbitClasses?.forEach((orbitClass, other) => {
      if (lowerIfMet[other] > lower || !classes?.has(orbitClass)) return;
      lowerIfMet[other] = lower + 1;
      fired.recognition++;
    });
  }

  /**
   * A solution of the node within the budget, through an excluded point, would complete one that is known not
   * to exist. Each orbit of the node lies within one of the orbits that `excluded` is made of.
   */
  private exclude(node: SearchNode, budget: number, names: ArrayLike<number>, excluded: Uint8Array): void {
    node.orbits.forEach(([point], orbit) => {
      if (!excluded[names[point]] || node.lowerIfMet[orbit] > budget) return;
      node.lowerIfMet[orbit] = budget + 1;
      this.fired.exclusion++;
    });
  }

  private *askIsomorphic(
    node: SearchNode,
    { node: known, points }: NonNullable<SearchNode['isomorphic']>,
    budget: number,
  ): Task<void> {
    this.fired.recognition++;
    if (this.rules.exclusion) this.exclude(known, budget, points, excludedPoints(node, budget));
    yield* nested(this.decide(known, budget));
    node.lower = Math.max(node.lower, known.lower);
    if (known.upper < node.upper) node.witness = known.witness.map((point) => points[point]);
  }
}

/** 1 for each point that is known to be in no solution within the budget. */
function excludedPoints(node: SearchNode, budget: number): Uint8Array {
  const excluded = new Uint8Array(node.degree);
  node.orbits.forEach((points, orbit) => {
    if (node.lowerIfMet[orbit] > budget) for (const point of points) excluded[point] = 1;
  });
  return excluded;
}
