import { waitFor, type Task } from '@rigidify/core';
import { requireModel, type Clauses } from './clauses.js';
import type { EngineJob } from './engine.js';

interface MiniSat {
  addClause(literals: readonly number[]): boolean;
  solve(): boolean;
  /** The value of each variable, from index 1. */
  getSolution(): boolean[];
}

const miniSat: EngineJob<new () => MiniSat, Clauses['clauses'], never, number[] | undefined> = {
  specifier: 'logic-solver/minisat_wrapper.js',
  work: (Solver, clauses) => {
    const solver = new Solver();
    if (!clauses.every((clause) => solver.addClause(clause)) || !solver.solve()) return undefined;
    return solver.getSolution().flatMap((value, variable) => (value ? [variable] : []));
  },
};

/** The true variables of a satisfying assignment, by MiniSat, or `undefined` if there is none. */
export function* satisfy(formula: Clauses): Task<number[] | undefined> {
  const { callEngine } = yield* waitFor(import('#host'));
  const trues = yield* callEngine(miniSat, formula.clauses);
  if (trues) requireModel(formula, trues, 'MiniSat');
  return trues;
}
