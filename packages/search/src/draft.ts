// Lower bounds for a group whose stabilizer chain is not proved yet.
import { TaskRunner, type Task } from '@rigidify/core';
import {
  factorsWithDrafts,
  orbitsOf,
  type DirectFactor,
  type PermutationGroup,
  type StructuredGroup,
} from '@rigidify/group';
import { Product, type Action } from './action.js';
import { minimize } from './minimize.js';
import { BaseSearch } from './proof/base-search.js';
import { Branch } from './proof/node.js';
import { ALL_RULES } from './proof/rules.js';
import { Tuning } from './tuning/tuning.js';

/** Most proofs end within this many steps, and are not slowed down by a search beside them. */
const HEAD_START = 3000;

/**
 * A subgroup stands in for each stabilizer. A base of a group is one of each subgroup, so lower bounds hold; the
 * solutions do not. The rules that pass facts down from a group to its stabilizers must be off.
 */
const RULES_FOR_SUBGROUPS = { ...ALL_RULES, exclusion: false, supports: false };

/** Reports the order bound at its first step, and then what a search on subgroups adds to it. */
export function* draftBounds(
  degree: number,
  drafts: readonly DirectFactor[],
  report: (lower: number) => void,
): Task<void> {
  const root = new Branch(productOfSubgroups(degree, drafts));
  report(root.lower);
  yield;
  const search = new BaseSearch(new Tuning(), RULES_FOR_SUBGROUPS);
  report((yield* minimize(root, { report: ({ lower }) => report(lower) }, search)).lower);
}

function productOfSubgroups(degree: number, factors: readonly DirectFactor[]): Product {
  const product = new Product(degree);
  for (const { points, group } of factors) product.addAction(subgroupAction(group), points);
  return product;
}

function subgroupAction(group: StructuredGroup): Action {
  return {
    group,
    orbits: group.orbits ?? orbitsOf(group),
    solution: group.base,
    monotone: true,
    orderFactors: group.orbitSizes,
    weight: group.weight ?? group.degree,
    *stabilizer(point) {
      return productOfSubgroups(group.degree, yield* group.stabilizerFactors([point]));
    },
  };
}

/**
 * The direct factors of a group. While they are being proved, `raise` hears of lower bounds on its base size. If it
 * says that one is enough, there is no result.
 */
export function* factorsWithBounds(
  group: PermutationGroup,
  raise: (lower: number) => 'enough' | undefined,
  headStart = HEAD_START,
): Task<DirectFactor[] | undefined> {
  let enough = false;
  let side: TaskRunner<unknown> | undefined;
  const report = (lower: number): void => void (enough ||= raise(lower) === 'enough');
  const proof = new TaskRunner(
    factorsWithDrafts(group, (drafts) => {
      side = new TaskRunner(draftBounds(group.degree, drafts, report));
      void side.step();
    }),
  );
  for (let steps = 0; !proof.done && !enough; yield) {
    void proof.step();
    if (side && !side.done && ++steps > headStart) void side.step();
  }
  return proof.done ? proof.result : undefined;
}
