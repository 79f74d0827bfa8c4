import type { Bounds, Task } from '@rigidify/core';
import { LinearProgram, type Constraint } from '@rigidify/lp';
import type { InjectionToken } from 'tsyringe';
import type { Clauses } from './clauses.js';
import { fewestTrue, type FewestTrueOptions } from './fewest-true.js';
import { satisfy } from './satisfy.js';

/** What the solver of `sat` needs. */
export interface SatBackend {
  satisfy(formula: Clauses): Task<number[] | undefined>;
}

/** What the solvers of `compact`, `set-cover`, `dominating-set` and `monotone-circuit` need. */
export interface LpBackend {
  linearProgram(
    variables: number,
    constraints: readonly Constraint[],
  ): Task<Pick<LinearProgram, 'minimize' | 'dispose'>>;
  fewestTrue(formula: Clauses, options?: FewestTrueOptions): Task<Bounds>;
}

export const SAT_BACKEND: InjectionToken<SatBackend> = Symbol.for('rigidify.satBackend');
export const LP_BACKEND: InjectionToken<LpBackend> = Symbol.for('rigidify.lpBackend');

export const miniSat: SatBackend = { satisfy };

export const highs: LpBackend = {
  linearProgram: (variables, constraints) => LinearProgram.create(variables, constraints),
  fewestTrue,
};
