import { waitFor, type Task } from '@rigidify/core';
import { requireModel, type Clauses } from './clauses.js';

/** The true variables of a satisfying assignment, by MiniSat, or `undefined` if there is none. */
export function* satisfy(formula: Clauses): Task<number[] | undefined> {
  const { callEngine } = yield* waitFor(import('#host'));
  const trues = yield* callEngine('MiniSat', formula.clauses);
  if (trues) requireModel(formula, trues, 'MiniSat');
  return trues;
}
