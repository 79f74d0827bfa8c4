import type { Task } from '@rigidify/core';
import type { Permutation } from '@rigidify/group';

/**
 * A subproblem that needs at least one more point, and the group that acts on it. For a base, the group is the
 * subproblem; for the other targets it is a stable coloring, and "base" means any set that reaches the target.
 */
export interface Action {
  readonly degree: number;
  /** The search fixes the first point of an orbit, which stands for all of it. */
  readonly orbits: readonly (readonly number[])[];
  readonly base: readonly number[];
  /** Factors of the order of a group that a base must make trivial. */
  readonly orbitSizes: readonly number[];
  /** About how many 32-bit words it keeps alive. */
  readonly weight: number;
  /** Elements that a base must not leave in the group. */
  readonly generators?: readonly Permutation[] | undefined;
  /** Set if a superset of a base may fail to be one. The rules that rely on that are then off. */
  readonly fickle?: boolean;
  stabilizer(point: number): Task<Product>;
  /**
   * Far cheaper: sets of points, each a union of the stabilizer's orbits, outside which it fixes all. There
   * must be none if no point is needed any more.
   */
  preview?(point: number): number[][];
  /** How many times longer than usual to search before `identify` is worth it. */
  readonly patience?: number;
  /** The points that some element moves while it fixes all of an orbit; none if only the identity does that. */
  kernelSupport?(orbit: readonly number[]): Task<readonly number[]>;
  identify?(): Task<Identity>;
  /** How promising each of these points is. Without it, a larger orbit is better. */
  rate?(points: readonly number[]): Task<number[]>;
}

/** An action up to the names of its points. */
export interface Identity {
  /** If two actions have equal forms, matching up their sequences maps one group to the other. */
  readonly form: Int32Array;
  readonly sequence: Int32Array;
  /** For each point, a number that it shares only with its images under the group's normalizer. */
  readonly classOf: Int32Array;
}

/** Copies of one action on disjoint points. Point i of the action is `copy[i]` in each. */
export interface Factor<T = Action> {
  readonly action: T;
  readonly copies: readonly (readonly number[])[];
}

/** A group taken apart: `forced`, with a minimum base of each copy of each factor, is a minimum base of it. */
export class Product {
  readonly forced: number[] = [];
  readonly factors: Factor[] = [];
  /** 0 only for points that the whole group fixes. */
  readonly moved: Uint8Array;

  constructor(degree: number) {
    this.moved = new Uint8Array(degree);
  }

  addAction(action: Action, points: readonly number[]): void {
    this.factors.push({ action, copies: [points] });
    for (const point of points) this.moved[point] = 1;
  }

  /**
   * Adds a wreath product: the group `inner` on each copy, and the copies permuted. A nontrivial group needs
   * a base in each copy, and that pins the copy too. Rigid copies, permuted in every way, need all but one.
   */
  addWreath(inner: Product | undefined, copies: readonly (readonly number[])[]): void {
    for (const copy of copies) {
      for (let i = 0; i < copy.length; i++) if (copies.length > 1 || inner?.moved[i]) this.moved[copy[i]] = 1;
    }
    if (!inner) {
      for (let i = 1; i < copies.length; i++) this.forced.push(copies[i][0]);
      return;
    }
    for (const copy of copies) for (const point of inner.forced) this.forced.push(copy[point]);
    for (const factor of inner.factors) {
      const embedded = copies.flatMap((copy) => factor.copies.map((points) => points.map((i) => copy[i])));
      this.factors.push({ action: factor.action, copies: embedded });
    }
  }
}
