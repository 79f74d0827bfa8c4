import type { Task } from '@rigidify/core';
import type { Action, Factor, Product } from './action.js';
import { classNumbers } from './identity.js';
import { pointsNeeded } from './order-bound.js';

/** An action, and all that is proved about its bases. None of it depends on how the search came here. */
export class SearchNode {
  /** Largest first. */
  readonly orbits: readonly (readonly number[])[];
  readonly logOrder: number;
  lower: number;
  /** The shortest base found. */
  witness: readonly number[];
  /** For each orbit, a lower bound on the size of a base that meets it. */
  readonly through: number[];
  /** For each orbit, the stabilizer of its first point, while there is memory to keep it. */
  readonly branches: (Branch | undefined)[] = [];
  /** For each orbit, a number that it shares with the orbits that are as good, once that is worked out. */
  orbitClasses: readonly number[] | undefined;
  /** The same action, met before under other names: its point i is `points[i]` here. */
  twin: { readonly node: SearchNode; readonly points: Int32Array } | undefined;
  /** The supports of some nontrivial elements, and for each the orbits that it meets. */
  readonly supports: Int32Array[] = [];
  supportsSought = false;
  kernelSought = false;
  private readonly supportOrbits: number[][] = [];
  private ranked: readonly number[] | undefined;

  constructor(readonly action: Action) {
    this.orbits = action.orbits.toSorted((a, b) => b.length - a.length);
    this.logOrder = action.orbitSizes.reduce((sum, size) => sum + Math.log(size), 0);
    this.through = this.orbits.map(() => 1);
    this.witness = action.base;
    this.lower = Math.max(1, this.orderBound(Infinity));
  }

  /** The orbits' indices, the most promising first. */
  *ranking(): Task<readonly number[]> {
    if (this.ranked) return this.ranked;
    const indices = this.orbits.map((_, orbit) => orbit);
    const scores = this.action.rate && (yield* this.action.rate(this.orbits.map(([point]) => point)));
    return (this.ranked = scores ? indices.sort((a, b) => scores[b] - scores[a]) : indices);
  }

  get upper(): number {
    return this.witness.length;
  }

  get isOpen(): boolean {
    return this.lower < this.witness.length;
  }

  addSupports(supports: readonly Int32Array[]): void {
    const orbitOf = classNumbers(this.action.degree, this.orbits);
    for (const support of supports) {
      this.supports.push(support);
      this.supportOrbits.push([...new Set(support.map((point) => orbitOf[point]))]);
    }
  }

  /** Sets of the orbits that a base within the budget may still meet. It meets one of each. Smallest first. */
  demands(budget: number): number[][] {
    return this.supportOrbits
      .map((orbits) => orbits.filter((orbit) => this.through[orbit] <= budget))
      .sort((a, b) => a.length - b.length);
  }

  /** The order bound, over the orbits that a base within the budget may still meet. */
  orderBound(budget: number): number {
    const sizes: number[] = [];
    for (let i = 0; i < this.orbits.length; i++)
      if (this.through[i] <= budget) sizes.push(this.orbits[i].length);
    return pointsNeeded(sizes, this.logOrder);
  }
}

/** A product whose factors are nodes of the search. */
export class Branch {
  readonly forced: readonly number[];
  /** Smallest group first. */
  readonly factors: readonly Factor<SearchNode>[];
  readonly moved: Uint8Array;
  /** How many of its parent's supports have been passed down. */
  inherited = 0;

  constructor(product: Product) {
    this.forced = product.forced;
    this.moved = product.moved;
    this.factors = product.factors
      .map(({ action, copies }) => ({ action: new SearchNode(action), copies }))
      .sort((a, b) => a.action.logOrder - b.action.logOrder);
  }

  get lower(): number {
    return this.factors.reduce(
      (sum, { action, copies }) => sum + copies.length * action.lower,
      this.forced.length,
    );
  }

  get upper(): number {
    return this.factors.reduce(
      (sum, { action, copies }) => sum + copies.length * action.upper,
      this.forced.length,
    );
  }

  get witness(): number[] {
    const points = [...this.forced];
    for (const { action, copies } of this.factors) {
      for (const copy of copies) for (const point of action.witness) points.push(copy[point]);
    }
    return points;
  }
}
