import { nested, type Random, type Task } from '@rigidify/core';
import type { BaseSearch } from '../proof/base-search.js';
import type { SearchNode } from '../proof/node.js';

/** A greedy descent for an upper bound. With `random`, it strays from the most promising orbit. */
export function* dive(search: BaseSearch, node: SearchNode, random?: Random): Task<void> {
  const { orbits } = node;
  const slack = random?.below(4) === 0 ? 0.5 : 1;
  const choices = orbits.filter((orbit) => orbit.length >= slack * orbits[0].length).length;
  const orbit = random ? random.below(choices) : (yield* search.tuning.ranking(node))[0];
  const branch = yield* search.branch(node, orbit);
  for (const factor of branch.factors)
    if (factor.node.isOpen) yield* nested(dive(search, factor.node, random));
  search.learn(node, orbit, branch);
  yield;
}
