import { complementOf, type Task } from '@rigidify/core';
import { defineProblem, type InstanceType, type Problem, type Verdict } from '@rigidify/framework';
import { baseSize, rigid } from './bases.js';
import { discrete } from './hierarchy.js';
import { graphType, groupType, LABELED } from './instance-types.js';

/** The most elements to leave alone: a set is a witness when the rest is one of the primal problem. */
function dual<const Id extends string, I>(
  id: Id,
  description: string,
  instanceType: InstanceType<I>,
  checkRest: (instance: I, rest: readonly number[]) => Task<Verdict>,
): Problem<Id, I, Record<never, never>> {
  return defineProblem({
    id,
    trusted: true,
    description,
    instanceType,
    accepts: instanceType.traits ? LABELED : [],
    goal: 'maximize',
    monotone: true,
    *check(instance, witness) {
      const verdict = yield* checkRest(instance, complementOf(witness, instanceType.count(instance)));
      return verdict.valid ? verdict : { valid: false, reason: `the rest is no witness: ${verdict.reason}` };
    },
    trivialWitness: () => [],
  });
}

/** The paper's (n − k)-Rigid. */
export const coRigid = dual(
  'co-rigid',
  'the most vertices that a fixing set can leave out',
  graphType,
  (graph, rest) => rigid.check(graph, rest, {}),
);

/** The paper's (n − k)-Base-Size. */
export const coBaseSize = dual(
  'co-base-size',
  'the most points that a base can leave out',
  groupType,
  (group, rest) => baseSize.check(group, rest, {}),
);

/** The paper's (n − k)-Discrete. */
export const coDiscrete = dual(
  'co-discrete',
  'the most vertices to leave alone while refinement still tells all apart',
  graphType,
  (graph, rest) => discrete.check(graph, rest, { rounds: undefined }),
);
