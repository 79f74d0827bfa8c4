import { defineReduction } from '@rigidify/framework';
import { minimalSupportGroup } from '@rigidify/kernels';
import { coBaseSize, coRigid } from '@rigidify/problems';

/** Only automorphisms that move at most k vertices can hide in k, and the minimal ones are enough. */
export const coRigidToCoBaseSize = defineReduction({
  id: 'co-rigid-to-co-base-size',
  description: 'a graph to the group of its minimal-support automorphisms, with no isomorphism test',
  trusted: true,
  source: coRigid,
  target: coBaseSize,
  preserves: 'one-k',
  predictSize: (graph) => ({ vertices: graph.vertexCount, edges: 0 }),
  *reduce(graph, { k = 0 }) {
    return { instance: yield* minimalSupportGroup(graph, k), lift: (points) => points };
  },
});
