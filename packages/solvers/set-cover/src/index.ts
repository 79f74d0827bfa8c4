import { highs, LP_BACKEND } from '@rigidify/backends';
import { defineSolver, withService } from '@rigidify/framework';
import { isCoverable, setCover, setsHolding } from '@rigidify/problems';

/** A variable for each set, and for each element the clause of the sets that hold it. */
export const setCoverSolver = withService(LP_BACKEND, highs, (backend) =>
  defineSolver({
    id: 'highs',
    description: 'an integer program with a row for each element, by HiGHS',
    trusted: true,
    problem: setCover,
    exact: true,
    *optimize(system, { k, report }) {
      if (!isCoverable(system)) return 'infeasible';
      const clauses = setsHolding(system).map((holders) => holders.map((set) => set + 1));
      return yield* backend.fewestTrue({ variableCount: system.sets.length, clauses }, { k, report });
    },
  }),
);
