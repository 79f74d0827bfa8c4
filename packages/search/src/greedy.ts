import { nested, type Bounds, type Random, type Task } from '@rigidify/core';
import type { Product } from './action.js';
import { boundsOf, type SearchOptions } from './minimize.js';
import { Branch } from './proof/node.js';

/** Blaha's greedy base, with the order bound below it. Ties between orbits are broken at random. */
export function* greedy(product: Product, random: Random, report: SearchOptions['report']): Task<Bounds> {
  const first = boundsOf(new Branch(product));
  report?.(first);
  const witness = yield* descend(product, random);
  return { lower: first.lower, upper: witness.length, witness };
}

/** Fixes a point of a largest orbit, again and again. Factors do not affect each other's choices. */
function* descend(product: Product, random: Random): Task<number[]> {
  const base = [...product.forced];
  for (const { action, copies } of product.factors) {
    const largest = action.orbits.reduce((most, orbit) => Math.max(most, orbit.length), 0);
    const choices = action.orbits.filter((orbit) => orbit.length === largest);
    const [point] = choices[random.below(choices.length)];
    yield;
    const rest = yield* nested(descend(yield* action.stabilizer(point), random));
    rest.push(point);
    for (const copy of copies) for (const chosen of rest) base.push(copy[chosen]);
  }
  return base;
}
