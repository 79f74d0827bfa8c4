import {
  colorValence,
  whyNotAmenable,
  whyNotCompact,
  whyNotRefinable,
  type LinearPrograms,
} from '@rigidify/classes';
import type { Target } from './coloring-action.js';

export const amenableTarget: Target = {
  monotone: true,
  discreteIfRigid: true,
  *holds(partition) {
    return !whyNotAmenable(partition);
  },
};

/** Compactness, with the linear programs of its refutations on a back end of your choice. */
export function compactTargetOn(backend: LinearPrograms | undefined): Target {
  return {
    monotone: true,
    discreteIfRigid: true,
    *holds(partition, group) {
      return !whyNotAmenable(partition) || !(yield* whyNotCompact(partition, yield* group(), backend));
    },
  };
}

export const compactTarget: Target = compactTargetOn(undefined);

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
