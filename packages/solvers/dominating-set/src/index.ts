import { highs, LP_BACKEND } from '@rigidify/backends';
import { defineSolver, withService } from '@rigidify/framework';
import { neighborsOf, requireSimple } from '@rigidify/graph';
import { dominatingSet } from '@rigidify/problems';

/** A variable for each vertex, and a clause for each closed neighborhood. */
export const dominatingSetSolver = withService(LP_BACKEND, highs, (backend) =>
  defineSolver({
    id: 'highs',
    description: 'an integer program with a row for each neighborhood, by HiGHS',
    trusted: true,
    problem: dominatingSet,
    exact: true,
    optimize(graph, { k, report }) {
      requireSimple(graph, 'domination');
      const clauses = Array.from({ length: graph.vertexCount }, (_, vertex) =>
        [vertex, ...neighborsOf(graph, vertex)].map((member) => member + 1),
      );
      return backend.fewestTrue({ variableCount: graph.vertexCount, clauses }, { k, report });
    },
  }),
);
