import { Random, type Task } from '@rigidify/core';
import { LinearProgram } from '@rigidify/lp';
import Fraction from 'fraction.js';
import { isFractionalAutomorphism, type FractionalMatrix } from '../fractional.js';
import type { Polytope } from './polytope.js';

const TOLERANCE = 1e-7;

/** Looks for a fractional vertex with HiGHS. Only what passes an exact check comes out. */
export class VertexHunt {
  private readonly random = new Random();
  private program: LinearProgram | undefined;

  constructor(private readonly polytope: Polytope) {}

  /** One try, in a random direction, on the face where some variables vanish. */
  *attempt(vanishes: (variable: number) => boolean): Task<FractionalMatrix | undefined> {
    const { polytope, random } = this;
    const { pairs } = polytope;
    this.program ??= yield* LinearProgram.create(pairs.length, polytope.equations);
    const upper = Float64Array.from(pairs, (_, variable) => (vanishes(variable) ? 0 : 1));
    const costs = upper.map(() => random.fraction());
    // Each automorphism that turns up loses an entry, which drives the program toward the other vertices.
    for (let point; (point = yield* this.program.minimize(costs, upper)); yield) {
      if (point.some((value) => value > TOLERANCE && value < 1 - TOLERANCE))
        return yield* this.certify(point);
      const used = pairs.flatMap((_, variable) => (point[variable] > 0.5 ? [variable] : []));
      upper[used[random.below(used.length)]] = 0;
    }
    return undefined;
  }

  dispose(): void {
    this.program?.dispose();
  }

  /** The point in exact fractions, if it is then a fractional automorphism and the only one on its support. */
  private *certify(point: Float64Array): Task<FractionalMatrix | undefined> {
    const { pairs, partition } = this.polytope;
    const values = Array.from(point, (value) =>
      new Fraction(value < TOLERANCE ? 0 : value.toFixed(12)).simplify(1e-9),
    );
    const denominator = values.reduce((common, { d }) => common.lcm(d), new Fraction(1)).n;
    const entries = pairs
      .map(([row, column], i) => [row, column, (values[i].n * denominator) / values[i].d] as const)
      .filter(([row, column, value]) => value > 0n && (row !== column || value < denominator));
    const matrix = { denominator, entries };
    if (denominator === 1n || !isFractionalAutomorphism(partition.graph, matrix)) return undefined;
    return (yield* this.polytope.dimension((variable) => values[variable].n > 0n)) === 0 ? matrix : undefined;
  }
}
