import { defineSolver } from '@rigidify/framework';
import { baseSize, rigid, LABELED } from '@rigidify/problems';
import { greedyBase, greedyFixingSet } from '@rigidify/search';

const greedy = {
  id: 'greedy',
  description: "Blaha's approximation: fix a point of a largest orbit, and repeat",
  exact: false,
};

export const greedyRigidSolver = defineSolver({
  trusted: true,
  ...greedy,
  problem: rigid,
  accepts: LABELED,
  optimize: (graph, context) => greedyFixingSet.task(graph, context),
});

export const greedyBaseSizeSolver = defineSolver({
  trusted: true,
  ...greedy,
  problem: baseSize,
  optimize: (group, context) => greedyBase.task(group, context),
});
