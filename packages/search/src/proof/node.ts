import type { Permutation } from '@rigidify/group';
import type { Action, Copies, Product } from '../action.js';
import { classNumbers } from '../canonical.js';
import { pointsNeeded } from './order-bound.js';

/** Says of each orbit of a node, by its index, whether a solution may meet it. */
export type Allowed = (orbit: number) => boolean;

/** An action, and all that is proved about its solutions. All of it holds however the search came here. */
export class SearchNode {
  readonly degree: number;
  /** Largest first. */
  readonly orbits: readonly (readonly number[])[];
  readonly logOrder: number;
  lower: number;
  /** The smallest solution found. */
  witness: readonly number[];
  /** For each orbit, a lower bound on the size of a solution that meets it. */
  readonly lowerIfMet: number[];
  /** For each orbit, the stabilizer of its first point, while there is memory to keep it. */
  readonly branches: (Branch | undefined)[] = [];
  /** For each orbit, a number that it shares with its images under the normalizer, once that is worked out. */
  orbitClasses: readonly number[] | undefined;
  /** The same action, met before under other names: its point i is `points[i]` here. */
  isomorphic: { readonly node: SearchNode; readonly points: Int32Array } | undefined;
  /** A subgroup other than a stabilizer, whose lower bound it takes over. */
  subgroup: Branch | undefined;
  /** Some nontrivial elements, and the orbits that the support of each meets. */
  readonly elements: { readonly element: Permutation; readonly orbits: readonly number[] }[] = [];

  constructor(readonly action: Action) {
    this.degree = action.group.degree;
    this.orbits = action.orbits.toSorted((a, b) => b.length - a.length);
    this.logOrder = action.orderFactors.reduce((sum, size) => sum + Math.log(size), 0);
    this.lowerIfMet = this.orbits.map(() => 1);
    this.witness = action.solution;
    this.lower = Math.max(
      1,
      this.orderBound(() => true),
    );
  }

  get upper(): number {
    return this.witness.length;
  }

  get isOpen(): boolean {
    return this.lower < this.witness.length;
  }

  /** The orbits that a solution within the budget may still meet. */
  within(budget: number): Allowed {
    return (orbit) => this.lowerIfMet[orbit] <= budget;
  }

  /** No set meets the support of the identity, so it is left out. */
  addElements(given: readonly Permutation[]): void {
    const elements = given.filter(({ points }) => points.length > 0);
    if (elements.length === 0) return;
    const orbitOf = classNumbers(this.degree, this.orbits);
    for (const element of elements) {
      this.elements.push({ element, orbits: [...new Set(element.points.map((point) => orbitOf[point]))] });
    }
  }

  /** The fewest points of the allowed orbits that can give the group its order. */
  orderBound(allowed: Allowed): number {
    const sizes: number[] = [];
    for (let i = 0; i < this.orbits.length; i++) if (allowed(i)) sizes.push(this.orbits[i].length);
    return pointsNeeded(sizes, this.logOrder);
  }
}

/** A product whose factors are nodes of the search. Its bounds are the sums of theirs. */
export class Branch {
  /** Smallest group first. */
  readonly factors: readonly { readonly node: SearchNode; readonly copies: Copies }[];
  /** How many of its parent's elements have been passed down. */
  inherited = 0;

  constructor(readonly product: Product) {
    this.factors = product.factors
      .map(({ action, copies }) => ({ node: new SearchNode(action), copies }))
      .sort((a, b) => a.node.logOrder - b.node.logOrder);
  }

  get lower(): number {
    return this.factors.reduce(
      (sum, { node, copies }) => sum + copies.length * node.lower,
      this.product.forced.length,
    );
  }

  get upper(): number {
    return this.factors.reduce(
      (sum, { node, copies }) => sum + copies.length * node.upper,
      this.product.forced.length,
    );
  }

  get witness(): number[] {
    const points = [...this.product.forced];
    for (const { node, copies } of this.factors) {
      for (const copy of copies) for (const point of node.witness) points.push(copy[point]);
    }
    return points;
  }
}
