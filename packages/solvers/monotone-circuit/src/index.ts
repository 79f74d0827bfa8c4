import { highs, LP_BACKEND } from '@rigidify/backends';
import { defineSolver, withService } from '@rigidify/framework';
import { monotoneCircuit } from '@rigidify/problems';

/** A variable for each wire. The output is true, and a gate may be true only if its operands make it so. */
export const monotoneCircuitSolver = withService(LP_BACKEND, highs, (backend) =>
  defineSolver({
    id: 'highs',
    description: 'an integer program with a variable for each wire, by HiGHS',
    trusted: true,
    problem: monotoneCircuit,
    exact: true,
    optimize({ inputs, gates, output }, { k, report }) {
      const clauses = gates.flatMap(({ operation, operands }, i) => {
        const notGate = -(inputs.length + i + 1);
        const variables = operands.map((wire) => wire + 1);
        return operation === 'or'
          ? [[notGate, ...variables]]
          : variables.map((variable) => [notGate, variable]);
      });
      const formula = { variableCount: inputs.length + gates.length, clauses: [...clauses, [output + 1]] };
      return backend.fewestTrue(formula, { counted: inputs.length, k, report });
    },
  }),
);
