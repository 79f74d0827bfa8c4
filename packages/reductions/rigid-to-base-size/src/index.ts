import { automorphismGroup } from '@rigidify/automorphism';
import { defineReduction } from '@rigidify/framework';
import { baseSize, LABELED, rigid } from '@rigidify/problems';

/** A fixing set of X is a base of Aut(X), point for vertex. */
export const rigidToBaseSize = defineReduction({
  id: 'rigid-to-base-size',
  description: 'a graph to its automorphism group',
  trusted: true,
  source: rigid,
  target: baseSize,
  accepts: LABELED,
  preserves: 'optimum',
  predictSize: (graph) => ({ vertices: graph.vertexCount, edges: 0 }),
  *reduce(graph) {
    return { instance: yield* automorphismGroup.task(graph), lift: (base) => base };
  },
});
