import { satisfy } from '@rigidify/backends';
import { defineSolver } from '@rigidify/framework';
import { assignmentWitness, sat } from '@rigidify/problems';

export const satSolver = defineSolver({
  id: 'minisat',
  description: 'clause learning, by MiniSat',
  trusted: true,
  problem: sat,
  exact: true,
  *decide(formula) {
    const model = yield* satisfy(formula);
    if (!model) return 'no';
    const trues = new Set(model);
    return { witness: assignmentWitness(formula, (variable) => trues.has(variable)) };
  },
});
