import type { Bounds, Task } from '@rigidify/core';
import type { InjectionToken } from 'tsyringe';
import type { Clauses } from './clauses.js';
import { fewestTrue, type FewestTrueOptions } from './fewest-true.js';
import { satisfy } from './satisfy.js';

/** What the solver of `sat` needs. */
export interface SatBackend {
  satisfy(formula: Clauses): Task<number[] | undefined>;
}

/** What the solvers of `set-cover`, `dominating-set` and `monotone-circuit` need. */
export interface LpBackend {
  fewestTrue(formula: Clauses, options?: FewestTrueOptions): Task<Bounds>;
}

export const SAT_BACKEND: InjectionToken<SatBackend> = Symbol.for('rigidify.satBackend');
export const LP_BACKEND: InjectionToken<LpBackend> = Symbol.for('rigidify.lpBackend');

export const miniSat: SatBackend = { satisfy };

export const highs: LpBackend = { fewestTrue };
