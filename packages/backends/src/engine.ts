// The calls into third-party engines, which cannot be paused once they run.
import { InputError, runAsync, type Task } from '@rigidify/core';
import { minimizeBinary, type Constraint, type Finding } from '@rigidify/lp';
import type { Clauses } from './clauses.js';

interface MiniSat {
  addClause(literals: readonly number[]): boolean;
  solve(): boolean;
  /** The value of each variable, from index 1. */
  getSolution(): boolean[];
}

interface Calls {
  HiGHS: {
    input: { costs: Float64Array; constraints: readonly Constraint[] };
    progress: Finding;
    result: Finding;
  };
  MiniSat: { input: Clauses['clauses']; progress: never; result: number[] | undefined };
}

export type EngineName = keyof Calls;
export type Input<Name extends EngineName> = Calls[Name]['input'];
export type Progress<Name extends EngineName> = Calls[Name]['progress'];
export type Result<Name extends EngineName> = Calls[Name]['result'];

export const ENGINES: {
  readonly [Name in EngineName]: (
    input: Input<Name>,
    report: (progress: Progress<Name>) => void,
  ) => Promise<Result<Name>>;
} = {
  HiGHS: ({ costs, constraints }, report) => runAsync(minimizeBinary(costs, constraints, report)),
  async MiniSat(clauses) {
    const solver = new ((await import('logic-solver/minisat_wrapper.js')).default as new () => MiniSat)();
    try {
      if (!clauses.every((clause) => solver.addClause(clause)) || !solver.solve()) return undefined;
      return solver.getSolution().flatMap((value, variable) => (value ? [variable] : []));
    } catch (error) {
      // It throws a text: a stack trace if its heap cannot grow, or the one C++ exception that it has.
      if (typeof error !== 'string' || !/enlargeMemory|Exception catching/.test(error)) throw error;
      throw new InputError(
        'out of memory: MiniSat has a fixed heap of 64 MB, and this formula outgrew it; it needs a native SAT solver',
      );
    }
  },
};

/** Runs an engine. Where it can, it ends early with what `onProgress` returns, if that is anything. */
export type CallEngine = <Name extends EngineName>(
  name: Name,
  input: Input<Name>,
  onProgress?: (progress: Progress<Name>) => Result<Name> | undefined,
) => Task<Result<Name>>;
