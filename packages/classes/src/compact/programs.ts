import { waitFor, type Task } from '@rigidify/core';

/** `lower` ≤ Σ `values[i]` · x[`columns[i]`] ≤ `upper`. */
export interface Constraint {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly lower?: number;
  readonly upper?: number;
}

export interface Program {
  /** A vertex of least cost with each variable at most its `upper`, or `undefined` if none is found. */
  minimize(costs: Float64Array, upper: Float64Array): Task<Float64Array | undefined>;
  dispose(): void;
}

/** Solves linear programs in variables from 0 to 1. What it gives is checked exactly, so it decides only speed. */
export interface LinearPrograms {
  linearProgram(variables: number, constraints: readonly Constraint[]): Task<Program>;
}

type Create = LinearPrograms['linearProgram'];

let loading: Promise<Create> | undefined;

async function load(): Promise<Create> {
  try {
    const { LinearProgram } = await import('@rigidify/lp');
    return (variables, constraints) => LinearProgram.create(variables, constraints);
  } catch {
    return (await import('./simplex.js')).simplex.linearProgram;
  }
}

/** HiGHS where `@rigidify/lp` is installed, and else a plain simplex method. */
export const defaultPrograms: LinearPrograms = {
  *linearProgram(variables, constraints) {
    const create = yield* waitFor((loading ??= load()));
    return yield* create(variables, constraints);
  },
};
