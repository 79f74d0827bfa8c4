import { nested, type Random, type Task } from '@rigidify/core';
import { Memo } from './memo.js';
import { Branch, type SearchNode } from './node.js';
import { pointsNeeded } from './order-bound.js';
import { countDisjoint, inheritSupports } from './supports.js';

/** The pruning rules. Each can be turned off, so that tests can hold it against the search without it. */
export const ALL_RULES = {
  /** Too few points cannot reach the group's order. */
  orderBound: true,
  /** An orbit that failed is left out further down. */
  exclusion: true,
  /** If fixing q fixes p, then p is no better than q. */
  dominance: true,
  /** A group needs as many points as any subgroup. */
  subgroupBound: true,
  /** Isomorphic subproblems, and orbits that the normalizer swaps, are solved once. */
  recognition: true,
  /** A base meets the support of every element, so it is enough to branch on the orbits of one. */
  supports: true,
};

export type Rules = typeof ALL_RULES;

/** Says of each point whether it is known to be in no base within the budget. */
type Excluded = (point: number) => boolean;

/** Branch and bound for a base within a budget. It only ever tightens the bounds stored on the nodes. */
export class BaseSearch {
  /** How many stabilizers were computed: the search's clock, which is the same on every machine. */
  work = 0;
  /** How many branches it has looked into for a proof. */
  branches = 0;
  /** Kernels are looked for while they turn up, and now and then to see if they do. */
  private kernelCredit = 4;
  private readonly memo = new Memo();

  constructor(
    private readonly random: Random,
    readonly rules: Rules,
    /** Most searches are short. The costly rules start after this many branches. */
    readonly patience: number,
  ) {}

  /** Goes on until the product's bounds say whether it has a base within the budget. */
  *decideProduct(branch: Branch, budget: number, excluded?: Excluded): Task<void> {
    const open = branch.factors.filter(({ action }) => action.isOpen);
    for (const [i, { action: node, copies }] of open.entries()) {
      const last = i === open.length - 1;
      while (node.isOpen && branch.lower <= budget && branch.upper > budget) {
        // Once the other factors are settled, the last has an exact budget, and what is excluded stays so.
        const share = last ? node.lower + Math.floor((budget - branch.lower) / copies.length) : node.lower;
        if (last && excluded) inherit(node, share, copies[0], excluded);
        yield* nested(this.decide(node, share));
      }
    }
  }

  /** Goes on until the node's bounds say whether it has a base within the budget. */
  *decide(node: SearchNode, budget: number): Task<void> {
    const { rules } = this;
    const undecided = (): boolean => node.lower <= budget && node.upper > budget;
    const reachable = (): boolean =>
      (!rules.orderBound || node.orderBound(budget) <= budget) &&
      countDisjoint(node.demands(budget)) <= budget;
    if (!undecided()) return;
    if (rules.supports && budget > 2 && reachable()) yield* this.seekKernel(node);
    if (
      rules.recognition &&
      this.branches > this.patience * (node.action.patience ?? 1) &&
      budget > 2 &&
      reachable()
    )
      yield* this.memo.recognize(node);
    if (node.twin) return yield* this.askTwin(node, node.twin, budget);

    for (const orbit of reachable() ? yield* branchingOrbits(node, budget) : []) {
      if (node.through[orbit] > budget) continue;
      if (!undecided() || !reachable()) break;
      yield;
      this.branches++;
      const excluded = rules.exclusion ? exclusions(node, budget) : undefined;
      if (rules.orderBound && !node.branches[orbit] && this.refuteByPreview(node, orbit, budget, excluded))
        continue;
      const branch = yield* this.branch(node, orbit);
      if (branch.lower < budget) inheritSupports(node, node.orbits[orbit][0], branch);
      yield* this.decideProduct(branch, budget - 1, excluded);
      this.learn(node, orbit, branch);
    }
    if (undecided()) node.lower = budget + 1;
  }

  /** A greedy descent for an upper bound. With `wander`, it strays from the largest orbit now and then. */
  *dive(node: SearchNode, wander: boolean): Task<void> {
    const { orbits } = node;
    const slack = wander && this.random.below(4) === 0 ? 0.5 : 1;
    const choices = orbits.filter((orbit) => orbit.length >= slack * orbits[0].length).length;
    const orbit = wander ? this.random.below(choices) : (yield* node.ranking())[0];
    const branch = yield* this.branch(node, orbit);
    for (const { action } of branch.factors) if (action.isOpen) yield* nested(this.dive(action, wander));
    this.learn(node, orbit, branch);
    yield;
  }

  private *branch(node: SearchNode, orbit: number): Task<Branch> {
    const known = node.branches[orbit];
    if (known) return known;
    this.work++;
    const branch = new Branch(yield* node.action.stabilizer(node.orbits[orbit][0]));
    const weight = branch.factors.reduce((sum, { action }) => sum + action.action.weight + 200, 100);
    if (this.memo.reserve(weight + node.action.degree)) node.branches[orbit] = branch;
    return branch;
  }

  /** What the largest orbit cannot tell apart must be met elsewhere, which may leave very few choices. */
  private *seekKernel(node: SearchNode): Task<void> {
    // With many supports known, one more adds little.
    if (
      node.kernelSought ||
      node.supports.length > 4 ||
      node.orbits.length < 2 ||
      !node.action.kernelSupport ||
      (this.kernelCredit += 1 / 32) < 1
    )
      return;
    node.kernelSought = true;
    const support = yield* node.action.kernelSupport(node.orbits[0]);
    this.kernelCredit += support.length > 0 ? 3 : -1;
    if (support.length > 0) node.addSupports([Int32Array.from(support)]);
  }

  /** The stabilizer's order is known beforehand, so the order bound can often do without its orbits. */
  private refuteByPreview(node: SearchNode, orbit: number, budget: number, excluded?: Excluded): boolean {
    const points = node.orbits[orbit];
    const cells = node.action.preview?.(points[0]).sort((a, b) => b.length - a.length);
    if (!cells?.length) return false;
    const logOrder = node.logOrder - Math.log(points.length);
    const needed = (usable: number[][]): number =>
      Math.max(
        1,
        pointsNeeded(
          usable.map(({ length }) => length),
          logOrder,
        ),
      );
    if (needed(cells.filter(([point]) => !excluded?.(point))) < budget) return false;
    const moved = new Uint8Array(node.action.degree);
    for (const cell of cells) for (const point of cell) moved[point] = 1;
    this.learnBound(node, orbit, Math.max(budget, needed(cells)), moved);
    return true;
  }

  /** Takes over what a stabilizer's bounds say about the group. */
  private learn(node: SearchNode, orbit: number, branch: Branch): void {
    if (branch.upper + 1 < node.upper) node.witness = [node.orbits[orbit][0], ...branch.witness];
    this.learnBound(node, orbit, branch.lower, branch.moved);
  }

  private learnBound(node: SearchNode, orbit: number, lower: number, moved: Uint8Array): void {
    const { orbits, through, orbitClasses } = node;
    const { fickle } = node.action;
    if (this.rules.subgroupBound && !fickle) node.lower = Math.max(node.lower, lower);
    const classes = new Set<number>();
    orbits.forEach((points, other) => {
      if (other !== orbit && !(this.rules.dominance && !fickle && points.some((point) => !moved[point])))
        return;
      through[other] = Math.max(through[other], lower + 1);
      if (orbitClasses) classes.add(orbitClasses[other]);
    });
    orbitClasses?.forEach((orbitClass, other) => {
      if (classes.has(orbitClass)) through[other] = Math.max(through[other], lower + 1);
    });
  }

  private *askTwin(node: SearchNode, twin: NonNullable<SearchNode['twin']>, budget: number): Task<void> {
    inherit(twin.node, budget, twin.points, exclusions(node, budget));
    yield* nested(this.decide(twin.node, budget));
    node.lower = Math.max(node.lower, twin.node.lower);
    if (twin.node.upper < node.upper) node.witness = twin.node.witness.map((point) => twin.points[point]);
  }
}

/** The orbits of the smallest demand, or without one all, the most promising first. */
function* branchingOrbits(node: SearchNode, budget: number): Task<readonly number[]> {
  const usable = (yield* node.ranking()).filter((orbit) => node.through[orbit] <= budget);
  const [demand] = node.demands(budget);
  return demand ? usable.filter((orbit) => demand.includes(orbit)) : usable;
}

function exclusions(node: SearchNode, budget: number): Excluded {
  const excluded = new Uint8Array(node.action.degree);
  node.orbits.forEach((points, orbit) => {
    if (node.through[orbit] > budget) for (const point of points) excluded[point] = 1;
  });
  return (point) => excluded[point] === 1;
}

/** A base of the node through an excluded point would complete one that is known not to exist. */
function inherit(node: SearchNode, budget: number, names: ArrayLike<number>, excluded: Excluded): void {
  node.orbits.forEach(([point], orbit) => {
    if (excluded(names[point])) node.through[orbit] = Math.max(node.through[orbit], budget + 1);
  });
}
