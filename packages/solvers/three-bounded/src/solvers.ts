import { complementOf, type Task } from '@rigidify/core';
import { defineSolver, type Problem, type Solver } from '@rigidify/framework';
import { requireSimple, type Graph } from '@rigidify/graph';
import { amenable, compact, discrete, refinable, rigid } from '@rigidify/problems';
import { linkedBlocks, type LinkedBlock } from './blocks.js';
import { colorClasses } from './stable.js';

/** A block is refinable, and then compact, when its automorphisms are transitive on each cell. */
function isTransitive({ cells, automorphisms }: LinkedBlock): boolean {
  return automorphisms.length >= cells[0].length;
}

/** Three separate components take two vertices to tell apart; any other block takes one. */
function toDiscrete(block: LinkedBlock): number {
  return block.automorphisms.length === 6 ? 2 : 1;
}

export function whyNotThreeBounded(graph: Graph): string | undefined {
  const plain = !graph.colors && !graph.loops;
  const largest = plain
    ? graph.vertexCount
    : colorClasses(graph).reduce((most, { length }) => Math.max(most, length), 0);
  return largest > 3 ? `a color class has ${largest} vertices, and at most 3 are allowed` : undefined;
}

function threeBounded(
  problem: Problem<string, Graph>,
  needs: (block: LinkedBlock) => number,
): Solver<Problem<string, Graph>> {
  function* minimum(graph: Graph): Task<number[]> {
    requireSimple(graph, 'the case analysis');
    return (yield* linkedBlocks(graph)).flatMap((block) => {
      const [cell] = block.cells;
      return [cell[block.busiest], cell[1]].slice(0, needs(block));
    });
  }
  return defineSolver({
    id: 'three-bounded',
    description: 'linear time, when no color class has more than 3 vertices',
    trusted: true,
    problem,
    exact: true,
    priority: 1,
    applies: (graph, { options }) =>
      options.rounds === undefined ? (whyNotThreeBounded(graph) ?? true) : 'it cannot count rounds',
    appliesToBitRows: (_, order) => order <= 3,
    *optimize(graph) {
      const witness = yield* minimum(graph);
      return { lower: witness.length, upper: witness.length, witness };
    },
    // One more vertex leaves cells of at most 2 in its block, so here even refinable is monotone.
    *decide(graph, { k }) {
      const witness = yield* minimum(graph);
      if (witness.length > k) return 'no';
      return {
        witness: witness.concat(complementOf(witness, graph.vertexCount).slice(0, k - witness.length)),
      };
    },
  });
}

/** The paper's case analysis, for each of its five targets. */
export const threeBoundedSolvers: readonly Solver<Problem<string, Graph>>[] = [
  threeBounded(rigid, (block) => (block.automorphisms.length === 1 ? 0 : toDiscrete(block))),
  threeBounded(discrete, toDiscrete),
  threeBounded(amenable, (block) => (block.forest ? 0 : toDiscrete(block))),
  threeBounded(compact, (block) => (isTransitive(block) ? 0 : 1)),
  threeBounded(refinable, (block) => (isTransitive(block) ? 0 : 1)),
];
