import { colorValence, whyNotAmenable, whyNotCompact, whyNotRefinable } from '@rigidify/classes';
import type { Target } from './coloring-action.js';
import { looseVertices } from './proof/loose-orbits.js';

export const amenableTarget: Target = {
  monotone: true,
  discreteIfRigid: true,
  mayShareCells: looseVertices,
  *holds(partition) {
    return !whyNotAmenable(partition);
  },
};

export const compactTarget: Target = {
  monotone: true,
  discreteIfRigid: true,
  *holds(partition, group) {
    return !whyNotAmenable(partition) || !(yield* whyNotCompact(partition, yield* group()));
  },
};

export const refinableTarget: Target = {
  monotone: false,
  discreteIfRigid: true,
  *holds(partition, group) {
    return !whyNotAmenable(partition) || !whyNotRefinable(partition, yield* group());
  },
};

export function valenceTarget(valence: number): Target {
  return {
    monotone: true,
    countsEdges: true,
    *holds(partition) {
      return colorValence(partition) <= valence;
    },
  };
}
