import { range, type Bounds } from '@rigidify/core';
import { defineSolver } from '@rigidify/framework';
import { compact } from '@rigidify/problems';
import { compactTarget, minimumIndividualization, refinableTarget } from '@rigidify/search';

export const compactSolver = defineSolver({
  id: 'compact',
  description: 'branch and bound from the refinable number up, with an exact test of each polytope',
  trusted: true,
  problem: compact,
  exact: true,
  *optimize(graph, { k, seed, report }) {
    // A compact graph is refinable, which is far cheaper to test. Only that search's lower bound carries over.
    const witness = Array.from(range(graph.vertexCount));
    const floored = ({ lower }: Bounds): Bounds => ({ lower, upper: witness.length, witness });
    const least = yield* minimumIndividualization(graph, refinableTarget, {
      k,
      seed,
      report: (bounds) => report(floored(bounds)),
    });
    if (k !== undefined && least.lower > k) return floored(least);
    return yield* minimumIndividualization(graph, compactTarget, { k, seed, report, floor: least.lower });
  },
});
